#include <glib/gstdio.h>
#include <string.h>

#include "store/backup/cpt-backup-private.h"
#include "store/cpt-desk-schema.h"
#include "store/library/cpt-library-sources.h"
#include "store/shared/cpt-presence.h"

/* A working copy is named PRESENCE.copy.PART. */
#define INFIX ".copy."

struct _CptWorkspace
{
  char *folder;
  CptPresence *presence;
  char *paths[CPT_N_PARTS];
  CptBackupMember members[CPT_N_PARTS + 1];
};

const char *
cpt_backup_part_get_name (CptBackupPart part)
{
  return part == CPT_PART_DESK ? CPT_DESK_FILE : CPT_LIBRARY_FILE;
}

char *
cpt_backup_part_dup_path (CptBackupPart part, const char *folder)
{
  return g_build_filename (folder, cpt_backup_part_get_name (part), NULL);
}

CptDb *
cpt_backup_part_open (CptBackupPart part, const char *path)
{
  if (part == CPT_PART_DESK)
    return cpt_db_new (path, cpt_desk_schema ());

  g_autoptr (CptLibrary) library = cpt_library_new (path);
  return g_object_ref (cpt_library_get_db (library));
}

/* With their side files, and the hidden ones that were being written. */
static void
delete_abandoned_copies (const char *folder)
{
  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);

  for (const char *name; files != NULL && (name = g_dir_read_name (files)) != NULL;)
    {
      g_auto (GStrv) parts = g_strsplit (name + strspn (name, "."), INFIX, 2);
      g_autofree char *path = g_build_filename (folder, name, NULL);

      if (g_strv_length (parts) == 2 && g_uuid_string_is_valid (parts[0]) &&
          !cpt_presence_is_alive (folder, parts[0]))
        g_unlink (path);
    }
}

CptWorkspace *
cpt_workspace_new (const char *folder, GError **error)
{
  g_mkdir_with_parents (folder, 0700);
  delete_abandoned_copies (folder);

  CptPresence *presence = cpt_presence_new (folder, error);
  if (presence == NULL)
    return NULL;

  CptWorkspace *self = g_new0 (CptWorkspace, 1);
  self->folder = g_strdup (folder);
  self->presence = presence;
  for (CptBackupPart part = 0; part < CPT_N_PARTS; part++)
    {
      self->paths[part] = g_strconcat (folder, "/", cpt_presence_get_name (presence), INFIX,
                                       cpt_backup_part_get_name (part), NULL);
      self->members[part] = (CptBackupMember){ cpt_backup_part_get_name (part), self->paths[part] };
    }
  return self;
}

const CptBackupMember *
cpt_workspace_get_members (const CptWorkspace *self)
{
  return self->members;
}

const char *
cpt_workspace_get_path (const CptWorkspace *self, CptBackupPart part)
{
  return self->paths[part];
}

void
cpt_workspace_free (CptWorkspace *self)
{
  cpt_presence_free (self->presence);
  delete_abandoned_copies (self->folder);
  for (CptBackupPart part = 0; part < CPT_N_PARTS; part++)
    g_free (self->paths[part]);
  g_free (self->folder);
  g_free (self);
}
