/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated board: lines, sockets for chip models, and the controllers that drive them. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "../chips/chip.h"

/* Lines 0 to 63 are GPIOs, of which some also serve SPI, as on a Raspberry Pi. */
#define SIM_GPIOS		64
#define SIM_LINE_CLOCK		4
#define SIM_LINE_SUPPLY		72	/* and 73 */
/* The first of the eight ports of PCF8574 number @n */
#define SIM_LINE_EXPANDER(n)	(64 + 16 * (n))
#define SIM_LINES		(SIM_LINE_EXPANDER(SIM_SOCKETS - 1) + 8)

#define SIM_SOCKETS		5

/* Where a PCF8574 answers; an @address of 0 is none. */
struct sim_expander {
	u32 bus, address;
};

enum sim_drive { SIM_LOW, SIM_HIGH, SIM_WEAK_HIGH, SIM_FLOAT };

struct sim_socket {
	struct sim_chip *chip;
	u32 pins_of[SIM_LINES];
	struct sim_pins pins;
	bool touched;		/* the chip has not seen @pins yet */
	bool foreign;		/* its driver is not ours, so a violation is no failure */
};

/* Steps at which a fault can be injected, as a mask */
#define SIM_STEP_CLAIM		BIT(0)	/* a GPIO, interrupt, clock, supply or SPI set-up */
#define SIM_STEP_TRANSFER	BIT(1)	/* before a transfer, or a GPIO's change of direction */
#define SIM_STEP_TRANSFER_END	BIT(2)	/* after its bytes have gone out */
#define SIM_STEP_BYTE		BIT(3)	/* each byte of an I2C message */

/* After @skip steps of the kinds in @steps, the next @count fail with @error. */
struct sim_fault {
	u32 steps, skip, count, hits;
	int error;
};

/* Protects all of the board and its chips. Every function below needs it held. */
extern raw_spinlock_t sim_lock;
extern struct sim_socket sim_sockets[SIM_SOCKETS];
extern struct sim_expander sim_expanders[SIM_SOCKETS];
extern struct sim_fault sim_fault;
extern u64 sim_pulled_up;
extern bool sim_instant;
extern s64 sim_lag;
extern u32 sim_edges_to_lose;
extern u32 sim_i2c_transfers, sim_i2c_longest;
extern atomic_t sim_gpio_calls;
extern bool sim_gpio_posts;
extern u32 sim_bus_ns;

u64 sim_instant_clock(void);
void sim_clock_reach(u64 time);

static inline u64 sim_clock(void)
{
	return sim_instant ? sim_instant_clock() : ktime_get_ns();
}

u64 sim_latest(unsigned int first, unsigned int count);
void sim_line_set(unsigned int line, enum sim_drive drive);
enum sim_drive sim_line_drive(unsigned int line);
bool sim_line_level(unsigned int line);
bool sim_line_sample(unsigned int line, u64 time);
void sim_lines_apply(u64 time);
void sim_lines_release(void);
void sim_socket_start(struct sim_socket *socket);
void sim_sockets_clock(u32 hz);
void sim_sockets_cut(void);
void sim_lines_set_3v3(bool on, u64 time);
void sim_catch_up(void);
void sim_settle(void);
unsigned int sim_violations(void);
int sim_step(u32 step);
void sim_gpio_watch(void);
void sim_gpio_write(unsigned int line, bool level, u64 time);
void sim_posted_write(unsigned int line, bool level);
void sim_posted_land(void);
void sim_posted_reply(void);
void sim_print_dozing(unsigned int socket, struct seq_buf *out);

/* These take the lock themselves. */
int sim_claim(void);
void sim_board_init(void);
int sim_control(char *line);
void sim_control_init(void);
void sim_gpio_init(void);
void sim_idle_init(void);
void sim_posted_init(void);
int sim_shutdown_init(void);
int sim_expect_violations(char *count);
int sim_start_clock(char *rate);
int sim_time_gpio(u32 clock, u32 data);
int sim_time_spi(u32 bytes);
int sim_tap(char *label);
int sim_overlay_add(void *blob, size_t size);
ktime_t sim_ktime_get(void);
extern struct arm_delay_ops sim_arm_delay_ops;
void sim_ndelay(unsigned long ns);
void sim_udelay(unsigned long us);
void sim_usleep_range_state(unsigned long least, unsigned long most, unsigned int state);
void sim_msleep(unsigned int ms);
void sim_gpiod_set_value(struct gpio_desc *pin, int value);
int sim_gpiod_set_array_value(unsigned int count, struct gpio_desc **pins, struct gpio_array *info,
			      unsigned long *values);
int sim_schedule_hrtimeout(ktime_t *until, const enum hrtimer_mode mode);

extern struct platform_driver sim_gpio_driver, sim_spi_driver, sim_dw_driver, sim_i2c_driver;
extern struct platform_driver sim_pcie_driver;
extern struct platform_driver *const sim_bcm_driver;
extern struct platform_driver sim_clock_driver, sim_supply_driver, sim_backlight_driver;

#endif
