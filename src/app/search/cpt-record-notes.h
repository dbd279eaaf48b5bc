/* The notes on a payment, a movement, a cardholder or whatever else cpt_record_note_new() takes. A
 * CptRecordView, which hides when there is none. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_RECORD_NOTES (cpt_record_notes_get_type ())
G_DECLARE_FINAL_TYPE (CptRecordNotes, cpt_record_notes, CPT, RECORD_NOTES, GtkBox)

/* Makes those of every window read their notes again. */
void cpt_record_notes_reload_all (void);

G_END_DECLS
