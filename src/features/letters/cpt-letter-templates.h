/* The texts that letters start from: the built-in ones, and those of the site's folder. docs/letters.md has
 * their form. */

#pragma once

#include "features/letters/cpt-letter.h"

G_BEGIN_DECLS

typedef struct _CptTemplates CptTemplates;

/* It blocks. What cannot be read fails only the letters that need it. @folder: (nullable)
 * Returns: (transfer full) */
CptTemplates *cpt_templates_read (const char *folder, GCancellable *cancellable);
void cpt_templates_free (CptTemplates *self);

/* Returns: (nullable): a warning about a text file of the folder that no letter will use. */
const char *cpt_templates_get_warning (CptTemplates *self);

/* Returns: (transfer full) (nullable): NULL without an error when there is no such placeholder. */
typedef char *(*CptPlaceholderFunc) (const char *name, gpointer user_data, GError **error);

/* Gives @letter its "subject" and "text". What @func gives is never read again. @error is never NULL. */
gboolean cpt_templates_fill (CptTemplates *self, CptLetter *letter, CptPlaceholderFunc func,
                             gpointer user_data, GError **error);

/* Writes into @folder the built-in templates that it lacks. It replaces nothing. */
void cpt_templates_write_async (GFile *folder, GCancellable *cancellable, GAsyncReadyCallback callback,
                                gpointer user_data);

/* Returns: how many were written, or -1. */
gssize cpt_templates_write_finish (GAsyncResult *result, GError **error);

/* The compiled templates/resources.xml. */
GResource *cpt_templates_get_resource (void);

G_END_DECLS
