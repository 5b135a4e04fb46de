/* The board: the chip's set-up, its interrupt handlers and a console. It also defines the functions that servo.h asks for. */
#ifndef BOARD_H
#define BOARD_H
#include "servo.h"

extern servo_t drive;
extern const servo_board_t board_facts;

/* Sets the chip up, with the gates off and no interrupt enabled. */
void board_init(void);

/* Starts the timers and the watchdog. Call it once the drive exists. */
void board_start_interrupts(void);

void board_wait(uint32_t milliseconds);
void board_print(const char *text);

/* Turns the gates off, says why, and resets the chip. */
__attribute__((noreturn)) void board_end(const char *reason);

void board_on_fault_line(void);
void board_on_converter(void);
void board_on_tick(void);

#endif
