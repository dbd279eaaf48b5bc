/* The buttons that act on lines of Today. Their keys work anywhere in the window while they show.
 *
 * Signal "changed" (CptLineAction, GPtrArray of CptLine): that was done to some of those lines. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_LINE_ACTIONS (cpt_line_actions_get_type ())
G_DECLARE_FINAL_TYPE (CptLineActions, cpt_line_actions, CPT, LINE_ACTIONS, GtkBox)

/* @desk: (nullable) */
void cpt_line_actions_set_desk (CptLineActions *self, CptDesk *desk);

/* @lines: (element-type CptLine): it is kept, and must not change. */
void cpt_line_actions_set_lines (CptLineActions *self, GPtrArray *lines);

/* Leaves to a case's page the keys that it has too. */
void cpt_line_actions_yield_case_keys (CptLineActions *self, gboolean yields);

G_END_DECLS
