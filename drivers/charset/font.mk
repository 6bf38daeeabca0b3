# SPDX-License-Identifier: GPL-2.0
# Makes font-table.h. $(nju_charset) is this folder.

quiet_cmd_font = FONT    $@
      cmd_font = $(AWK) -f $(real-prereqs) >$@
targets += font-table.h
$(obj)/font-table.h: $(nju_charset)/font.awk $(nju_charset)/font.txt FORCE
	$(call if_changed,font)
