/* The inspector is preloaded into the window, and tells tests/support/inspector.py what it shows and what
 * input it got. It only reads: gestures come from outside, through AT-SPI and the X server. */

#pragma once

#include <gtk/gtk.h>

/* An answer is a run of records, each a run of fields. No text of the window holds these. */
#define FIELD_END "\x1f"
#define RECORD_END "\x1e"

/* Connects to the test. @bus_name: the window's, on the accessibility bus. */
void inspector_start (const char *bus_name);

/* Appends a record for each accessible object, parents first. */
void inspector_append_tree (GString *answer);

/* Appends the left, top, width and height of a widget in its window, unless it has gone. */
void inspector_append_bounds (GString *answer, const char *path);

/* Returns: (nullable): its path on the accessibility bus, once it has been in the tree. */
const char *inspector_get_path (GtkWidget *widget);

void inspector_watch_input (void);

/* Appends a record for what is under the pointer, and for each key, press and click since the last
 * call. */
void inspector_append_input (GString *answer);
