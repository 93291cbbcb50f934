<?xml version="1.0"?>
<robot name="arm">
  <link name="floor"/> <link name="table"/> <link name="carriage"/> <link name="shoulder"/> <link name="upper"/>
  <link name="fore"/> <link name="wrist"/> <link name="palm"/> <link name="flange"/>
  <link name="tool"> <visual> <geometry> <mesh/> </geometry> </visual> </link>
  <joint name="mount" type="fixed">
    <parent link="floor"/> <child link="table"/> <origin xyz="1 0 0.5" rpy="0 0 1.5708"/>
  </joint>
  <joint name="rail" type="prismatic">
    <parent link="floor"/> <child link="carriage"/> <axis xyz="0 -1 0"/>
    <limit lower="-0.5" upper="2" effort="1" velocity="1"/>
  </joint>
  <joint name="pan" type="continuous">
    <parent link="carriage"/> <child link="shoulder"/> <origin xyz="0 0 0.4"/> <axis xyz="0 0 1"/>
  </joint>
  <joint name="lift" type="revolute">
    <parent link="shoulder"/> <child link="upper"/> <origin xyz="0.1 0 0" rpy="1.57079632679 0 3.14159"/>
    <axis xyz="0 0 -1"/> <limit lower="-2" upper="2" effort="1" velocity="1"/>
  </joint>
  <joint name="elbow" type="revolute">
    <parent link="upper"/> <child link="fore"/> <origin xyz="0.5 0 0"/> <axis xyz="0 0 1"/>
    <limit lower="-3.14159" upper="3.14159" effort="1" velocity="1"/>
  </joint>
  <joint name="roll" type="continuous">
    <parent link="fore"/> <child link="wrist"/> <origin xyz="0.4 0.1 0"/>
  </joint>
  <joint name="pitch" type="continuous">
    <parent link="wrist"/> <child link="palm"/> <axis xyz="0 1 0"/>
  </joint>
  <joint name="twist" type="revolute">
    <parent link="palm"/> <child link="flange"/> <limit lower="0" upper="3.75"/>
  </joint>
  <joint name="tool joint" type="fixed">
    <parent link="flange"/> <child link="tool"/> <origin xyz="0.1 0 0" rpy="0 -1.5708 0"/>
  </joint>
</robot>
