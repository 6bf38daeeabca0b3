/* SPDX-License-Identifier: GPL-2.0 */
/* A person at the NJU6436's panel: keys, a remote control, and the events that they cause. */
#ifndef GUEST_REMOTE_H
#define GUEST_REMOTE_H

#include <linux/input.h>

#include "model.h"

void press(const struct rig *rig, int row, int column);
void release(const struct rig *rig, int row, int column);
void tap(const struct rig *rig, int row, int column, int hold_ms, int rest_ms);

/* These queue a frame and the pause after it, and return at once. */
void send_nec(const struct rig *rig, uint8_t address, uint8_t command);
void send_nec_repeat(const struct rig *rig);
void send_rc5(const struct rig *rig, uint8_t address, uint8_t command, bool toggle);
void send_sony(const struct rig *rig, uint8_t address, uint8_t command);
void await_remote(const struct rig *rig);

const char *keys_node(const struct rig *rig);
const char *ir_node(const struct rig *rig);
const char *ir_name(const struct rig *rig);
int open_events(const char *node);
int open_nec(const struct rig *rig);
bool next_event(int fd, int type, struct input_event *event);
int64_t event_time(const struct input_event *event);

#endif
