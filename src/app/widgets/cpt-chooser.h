/* Picks one value. A long list gets a search that ignores accents, which GtkDropDown’s does not. Typing on
 * a closed chooser opens that search, however short the list.
 *
 * Properties: "title", its name for screen readers; "none-label", which offers no value under that name;
 * "placeholder", shown while there is no value; "open", to take typed values too.
 * Signal "chosen": the agent picked a value. */

#pragma once

#include <adwaita.h>

#include "record/cpt-field.h"

G_BEGIN_DECLS

#define CPT_TYPE_CHOOSER (cpt_chooser_get_type ())
G_DECLARE_FINAL_TYPE (CptChooser, cpt_chooser, CPT, CHOOSER, AdwBin)

void cpt_chooser_add (CptChooser *self, const char *value, const char *label);
void cpt_chooser_add_choices (CptChooser *self, const CptChoice *choices);

/* The countries are listed, by name after the institution’s own, when it first opens. */
void cpt_chooser_add_countries (CptChooser *self);
void cpt_chooser_clear (CptChooser *self);

/* Offers the "id" of each of @records under its "name", and nothing else. The value stays. */
void cpt_chooser_set_records (CptChooser *self, GListModel *records);

/* Both (nullable). A value that is not listed shows as it is. */
const char *cpt_chooser_get_value (CptChooser *self);
void cpt_chooser_set_value (CptChooser *self, const char *value);

/* Returns: (transfer none): the widget that takes the focus. */
GtkWidget *cpt_chooser_get_button (CptChooser *self);

G_END_DECLS
