# `make run` generates the header, builds for a Cortex-M4F, and runs the result in QEMU.

ELIM ?= cargo run --quiet --manifest-path ../../Cargo.toml --features cli --
BUILD ?= target
CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -std=gnu11 -Os -fno-math-errno \
	-Wall -Wextra -Wconversion -Wshadow -Wdouble-promotion -Werror
LDFLAGS = --specs=rdimon.specs -Wl,-u,vectors,--section-start=.vectors=0

$(BUILD)/firmware.elf: main.c startup.c $(BUILD)/position.h
	$(CC) $(CFLAGS) -I$(BUILD) $(LDFLAGS) main.c startup.c -lm -o $@

$(BUILD)/%.h: %.elim
	mkdir -p $(BUILD)
	$(ELIM) c $< --scalar float -o $@

run: $(BUILD)/firmware.elf
	qemu-system-arm -machine mps2-an386 -display none -semihosting -kernel $<

clean:
	rm -f $(BUILD)/firmware.elf $(BUILD)/position.h

.PHONY: run clean
