/* Profiles as key files, and those that this Unix user has saved. These are a few hundred bytes each,
 * and are read and written without leaving the main loop. Each @type is a subclass of CptProfile. */

#pragma once

#include "net/cpt-profile.h"
#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* @folder: (nullable): where relative certificate paths start. Returns: (transfer full) (nullable) */
CptProfile *cpt_profile_parse (GType type, const char *data, gsize size, const char *folder, GError **error);

/* Returns: (transfer full) (nullable) */
CptProfile *cpt_profile_load (GType type, const char *path, GError **error);

/* Returns: (transfer full): the key file, with the keys that this release does not know. */
char *cpt_profile_print (CptProfile *self);

/* A service's header.NAME=VALUE keys. Returns: (transfer full): name, value, name, value… */
GStrv cpt_profile_dup_headers (CptProfile *self, CptServiceId service);

/* Returns: (transfer full): the saved profiles, by name. */
GListModel *cpt_profiles_list (GType type);

/* By name or key. Returns: (transfer full) (nullable) */
CptProfile *cpt_profiles_find (GType type, const char *name, GError **error);

/* Saves a new or imported profile; one with the same key is replaced only when @replace. */
gboolean cpt_profiles_add (CptProfile *profile, gboolean replace, GError **error);

/* Saves the profile of a checked @draft. A renamed one keeps its data and secrets. */
gboolean cpt_profiles_save_draft (CptDraft *draft, GError **error);

/* Leaves its local data alone. */
gboolean cpt_profiles_remove (CptProfile *profile, GError **error);

G_END_DECLS
