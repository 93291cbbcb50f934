<robot name="arm">
  <link name="base"/> <link name="turret"/> <link name="upper"/> <link name="fore"/>
  <link name="wrist"/> <link name="palm"/> <link name="flange"/> <link name="tool"/>
  <joint name="pan" type="continuous">
    <parent link="base"/> <child link="turret"/> <origin xyz="0 0 0.4"/> <axis xyz="0 0 1"/>
  </joint>
  <joint name="lift" type="revolute">
    <parent link="turret"/> <child link="upper"/> <origin xyz="0.05 0 0" rpy="1.5708 0 0"/> <axis xyz="0 0 1"/>
    <limit lower="0" upper="2" effort="100" velocity="2"/>
  </joint>
  <joint name="elbow" type="continuous">
    <parent link="upper"/> <child link="fore"/> <origin xyz="0.45 0 0"/> <axis xyz="0 0 1"/>
  </joint>
  <joint name="roll" type="continuous">
    <parent link="fore"/> <child link="wrist"/> <origin xyz="0.4 0.035 0"/> <axis xyz="1 0 0"/>
  </joint>
  <joint name="pitch" type="continuous">
    <parent link="wrist"/> <child link="palm"/> <axis xyz="0 0 1"/>
  </joint>
  <joint name="twist" type="continuous">
    <parent link="palm"/> <child link="flange"/> <axis xyz="1 0 0"/>
  </joint>
  <joint name="mount" type="fixed">
    <parent link="flange"/> <child link="tool"/> <origin xyz="0.1 0 0" rpy="0 1.5708 0"/>
  </joint>
</robot>
