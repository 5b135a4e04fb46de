/* Runs the servo through a start, a load, a reversal, a trip and a restart, and prints a line after each. */
#include <stddef.h>
#include "board.h"
#include "stand_in.h"

#define RPM (6.2831853f / 60)

static void print_value(const char *name, float value)
{
    char text[12] = { 0 }, *first = &text[sizeof text - 1];
    uint32_t size = (uint32_t)((value < 0 ? -value : value) + 0.5f);
    do
    {
        *--first = (char)('0' + size % 10);
    } while ((size /= 10) != 0);

    board_print(name);
    board_print(value <= -0.5f ? "=-" : "=");
    board_print(first);
}

/* The speed and the current are the motor's own, as means over 50 ms, and not what the drive believes. */
static void report_after(uint32_t milliseconds, const char *title)
{
    float speed = 0, current = 0;
    board_wait(milliseconds);
    for (int i = 0; i < 50; i++)
    {
        board_wait(1);
        speed += bench.speed / 50;
        current += bench.current_q / 50;
    }

    servo_status_t status;
    servo_get_status(&drive, &status);
    board_print(title);
    print_value(": state", status.state);
    print_value(" faults", status.faults);
    print_value(" gates", power_stage.enable);
    print_value(" rpm", speed / RPM);
    print_value(" iq_ma", 1000 * current);
    board_print("\n");
}

static void require(bool is_accepted, const servo_problem_t *problem)
{
    if (!is_accepted)
    {
        board_print("refused: ");
        board_end(problem->name);
    }
}

int main(void)
{
    servo_settings_t settings = servo_scenario_settings;
    servo_problem_t problem;
    board_init();
    require(servo_init(&drive, &settings, &board_facts, NULL, &problem), &problem);
    board_start_interrupts();

    /* The first start takes a second longer, since the drive must find the rotor's angle. */
    servo_start(&drive);
    servo_set_speed(&drive, 1500 * RPM);
    report_after(1800, "started");

    bench.load_torque = 0.05f;
    report_after(300, "loaded");

    bench.load_torque = 0;
    servo_set_speed(&drive, -1000 * RPM);
    report_after(400, "reversed");

    power_stage.fault_line = true;
    report_after(800, "tripped");

    power_stage.fault_line = false;
    servo_reset(&drive);
    board_wait(5);
    servo_start(&drive);
    servo_set_speed(&drive, 500 * RPM);
    report_after(1800, "restarted");
    return 0;
}
