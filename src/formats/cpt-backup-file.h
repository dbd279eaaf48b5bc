/* A backup is a ZIP: a JSON manifest, then files of any size, which are streamed. All of it blocks. */

#pragma once

#include <gio/gio.h>

#include "core/cpt-json.h"

G_BEGIN_DECLS

/* A table of members ends with { NULL }. */
typedef struct
{
  const char *name; /* in the archive */
  const char *path; /* on the disk */
} CptBackupMember;

/* Both keep *@permille (nullable, atomic) up to date, and leave it at -1. */

/* @file appears only once it is whole and on the disk, and is for its owner alone. */
gboolean cpt_backup_file_write (GFile *file, JsonNode *manifest, const CptBackupMember *members,
                                int *permille, GCancellable *cancellable, GError **error);

/* Unpacks each of @members. Returns: (transfer full) (nullable): the manifest. */
JsonNode *cpt_backup_file_read (GFile *file, const CptBackupMember *members, int *permille,
                                GCancellable *cancellable, GError **error);

/* Both return FALSE. */
gboolean cpt_backup_file_fail_damaged (GError **error);
gboolean cpt_backup_file_fail_newer (GError **error);

G_END_DECLS
