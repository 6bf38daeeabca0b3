// SPDX-License-Identifier: GPL-2.0
/* The board's files in debugfs. Like a real board, it cannot be taken away once there. */
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "board.h"

typedef void sim_printer(unsigned int socket, struct seq_buf *out);

struct sim_file {
	unsigned int socket;
	sim_printer *print;
};

static void sim_print_state(unsigned int socket, struct seq_buf *out)
{
	sim_chip_describe(sim_sockets[socket].chip, out);
}

static void sim_print_text(unsigned int socket, struct seq_buf *out)
{
	struct sim_chip *chip = sim_sockets[socket].chip;

	if (chip->type->text)
		chip->type->text(chip, out);
}

/* A plain PBM file */
static void sim_print_picture(unsigned int socket, struct seq_buf *out)
{
	struct sim_picture picture;
	char row[SIM_MAX_WIDTH];

	sim_chip_draw(sim_sockets[socket].chip, &picture);
	seq_buf_printf(out, "P1\n%u %u\n", picture.width, picture.height);
	for (unsigned int y = 0; y < picture.height; y++) {
		for (unsigned int x = 0; x < picture.width; x++)
			row[x] = '0' + sim_dot(&picture, x, y);
		seq_buf_printf(out, "%.*s\n", picture.width, row);
	}
}

static int sim_socket_show(struct seq_file *file, void *unused)
{
	const struct sim_file *what = file->private;
	struct seq_buf out;

	char *page __free(kfree) = kmalloc(PAGE_SIZE, GFP_KERNEL);

	if (!page)
		return -ENOMEM;
	seq_buf_init(&out, page, PAGE_SIZE);
	guard(raw_spinlock_irqsave)(&sim_lock);
	if (!sim_sockets[what->socket].chip)
		return -ENODEV;
	sim_catch_up();
	sim_settle();
	what->print(what->socket, &out);
	seq_write(file, page, seq_buf_used(&out));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_socket);

/* One &struct sim_picture for each read. */
static ssize_t sim_history_read(struct file *file, char __user *to, size_t size, loff_t *position)
{
	struct sim_socket *socket = file->private_data;
	u64 index = div_u64(*position, sizeof(struct sim_picture));
	struct sim_picture picture;

	if (size < sizeof(picture))
		return -EINVAL;
	scoped_guard(raw_spinlock_irqsave, &sim_lock) {
		if (!index)
			sim_catch_up();
		if (!socket->chip || index >= socket->chip->history_used)
			return 0;
		picture = socket->chip->history[index];
	}
	if (copy_to_user(to, &picture, sizeof(picture)))
		return -EFAULT;
	*position += sizeof(picture);
	return sizeof(picture);
}

static const struct file_operations sim_history_fops = {
	.open = simple_open,
	.read = sim_history_read,
};

static int sim_summary_show(struct seq_file *file, void *unused)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	seq_printf(file, "violations %u\nfaults %u\npulled-up %llu\ni2c-transfers %u\n",
		   sim_violations(), sim_fault.hits, sim_pulled_up, sim_i2c_transfers);
	seq_printf(file, "i2c-longest %u\ngpio-calls %d\nbus-ns %u\n", sim_i2c_longest,
		   atomic_read(&sim_gpio_calls), sim_bus_ns);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_summary);

/* A command or an overlay comes in one write. */
static ssize_t sim_input_write(struct file *file, const char __user *from, size_t size,
			       loff_t *position)
{
	bool overlay = file->private_data;
	char *input;
	int err;

	if (size > SZ_64K)
		return -EFBIG;
	input = memdup_user_nul(from, size);
	if (IS_ERR(input))
		return PTR_ERR(input);
	err = overlay ? sim_overlay_add(input, size) : sim_control(strim(input));
	kfree(input);
	return err ?: size;
}

static const struct file_operations sim_input_fops = {
	.open = simple_open,
	.write = sim_input_write,
};

static void sim_add_socket_files(struct dentry *root, unsigned int socket)
{
	static const char *const names[] = { "state", "text", "picture", "dozing" };
	static sim_printer *const printers[] = {
		sim_print_state, sim_print_text, sim_print_picture, sim_print_dozing,
	};
	static struct sim_file files[SIM_SOCKETS][ARRAY_SIZE(names)];
	struct dentry *folder = debugfs_create_dir((char[]) { '0' + socket, '\0' }, root);

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		files[socket][i] = (struct sim_file) { socket, printers[i] };
		debugfs_create_file(names[i], 0444, folder, &files[socket][i], &sim_socket_fops);
	}
	debugfs_create_file("history", 0444, folder, &sim_sockets[socket], &sim_history_fops);
}

static int __init sim_init(void)
{
	struct platform_driver *const drivers[] = {
		&sim_gpio_driver, &sim_spi_driver, &sim_i2c_driver, &sim_clock_driver,
		&sim_backlight_driver,
#ifndef SIM_HEADERS_ONLY
		sim_bcm_driver, &sim_dw_driver, &sim_pcie_driver, &sim_supply_driver,
#endif
	};
	struct dentry *root;
	int err;

	sim_board_init();
	sim_control_init();
	sim_gpio_init();
	sim_posted_init();
	err = sim_shutdown_init();
	if (err)
		return err;

	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err)
		return err;

	sim_idle_init();
	root = debugfs_create_dir("nju-sim", NULL);
	debugfs_create_file("control", 0200, root, NULL, &sim_input_fops);
	debugfs_create_file("overlay", 0200, root, root, &sim_input_fops);
	debugfs_create_file("summary", 0444, root, NULL, &sim_summary_fops);
	for (unsigned int socket = 0; socket < SIM_SOCKETS; socket++)
		sim_add_socket_files(root, socket);
	return 0;
}
module_init(sim_init);

MODULE_DESCRIPTION("Simulated board for the New Japan Radio LCD drivers");
MODULE_LICENSE("GPL");
