#include "desk/cpt-set-aside.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "core/cpt-error.h"
#include "db/cpt-db-folder.h"
#include "desk/cpt-service-data.h"
#include "net/cpt-profile-file.h"
#include "store/cpt-desk-schema.h"
#include "store/shared/cpt-journal-tables.h"

/* Another process may still be using the old address. */
static gboolean
check_nothing_is_sending (CptTxn *txn, CptAddressChange *change, GError **error)
{
  const CptJournalFilter filter = { .service = cpt_record_get_text (change, "service"),
                                    .outcomes = 1u << CPT_OUTCOME_SENDING };
  g_autoptr (GListModel) sending =
      cpt_journal_read (txn, CPT_TYPE_JOURNAL_ENTRY, &filter, G_MAXINT32, NULL, error);
  g_autoptr (CptJournalEntry) entry = sending != NULL ? g_list_model_get_item (sending, 0) : NULL;

  if (entry != NULL)
    return cpt_fail (error, CPT_ERROR_RIVAL,
                     _ ("Journal entry %s is being sent right now. Wait for its outcome."),
                     cpt_record_get_text (entry, "id"));
  return sending != NULL;
}

/* What signs in at the new server must not be shown to the old one, which is not asked for callbacks either.
 */
static void
copy_service (CptProfile *aside, CptProfile *profile, CptAddressChange *change)
{
  const char *const left_out[] = {
    "token-url", "client-certificate",
    cpt_profile_get_service (profile, cpt_address_change_get_service (change))->callback_key, NULL
  };
  g_autofree char *prefix = g_strconcat (cpt_record_get_text (change, "service"), "-", NULL);
  g_autofree char *url = g_strconcat (prefix, "url", NULL);

  CPT_FOR_EACH_FIELD (field, profile)
    {
      if (g_str_has_prefix (field->name, prefix) && cpt_record_has (profile, field->name) &&
          !g_strv_contains (left_out, field->name + strlen (prefix)))
        cpt_record_set_value (aside, field->name, cpt_record_get_value (profile, field->name));
    }
  cpt_record_set_text (aside, url, cpt_record_get_text (change, "old-url"));
}

/* It has no other service, since a change sent from it would escape their journal. */
static CptProfile *
make_profile (CptProfile *profile, GPtrArray *changes)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *key = cpt_profile_dup_key (profile);
  g_autofree char *stamp = g_date_time_format (now, "%Y%m%d");
  g_autofree char *moment = g_date_time_format (now, "%d/%m/%Y %H:%M");
  g_autofree char *id = g_strdup_printf ("%.56s-%s-%08x", key, stamp, g_random_int ());
  g_autofree char *short_name =
      g_utf8_substring (cpt_record_get_text (profile, "name"), 0,
                        MIN (g_utf8_strlen (cpt_record_get_text (profile, "name"), -1), 30));
  /* Translators: a profile's name, then a date and time. At most 14 characters of your own. */
  g_autofree char *name = g_strdup_printf (_ ("%s, until %s"), short_name, moment);
  CptProfile *aside = g_object_new (G_OBJECT_TYPE (profile), "id", id, "name", name, "environment",
                                    cpt_record_get_text (profile, "environment"), NULL);

  /* Its cases keep their time of retention, and their letters the letterhead. */
  CPT_FOR_EACH_FIELD (field, profile)
    if (g_str_has_prefix (field->name, "institution-") && cpt_record_has (profile, field->name))
      cpt_record_set_value (aside, field->name, cpt_record_get_value (profile, field->name));
  for (guint i = 0; i < changes->len; i++)
    copy_service (aside, profile, changes->pdata[i]);
  return aside;
}

typedef struct
{
  CptProfile *profile;
  guint services;
} Kept;

static gpointer
trim_job (CptTxn *txn, gpointer data, GError **error)
{
  const Kept *kept = data;

  cpt_service_data_keep_only (txn, kept->profile, kept->services, error);
  return NULL;
}

static gboolean
copy_data (CptTxn *txn, CptProfile *profile, guint services, const char *folder, GError **error)
{
  static const CptDbJob job = { CPT_DB_WRITE, trim_job };
  g_autofree char *path = cpt_db_copy_into (txn, folder, error);
  g_autoptr (CptDb) copy = path != NULL ? cpt_db_new (path, cpt_desk_schema ()) : NULL;

  if (copy != NULL)
    cpt_db_run (copy, &job, &(Kept){ profile, services }, error);
  return *error == NULL;
}

static gboolean
move_files (CptTxn *txn, CptProfile *profile, guint services, const char *folder, GError **error)
{
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      const CptServiceData *data = cpt_service_get_data (CPT_PROFILE_GET_CLASS (profile), service);

      if ((services & (1u << service)) && data->set_aside != NULL && !data->set_aside (txn, folder, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
cpt_set_aside (CptTxn *txn, CptProfile *profile, GPtrArray *changes, GError **error)
{
  g_autoptr (CptProfile) aside = make_profile (profile, changes);
  g_autofree char *key = cpt_profile_dup_key (aside);
  g_autofree char *there = cpt_profile_dup_data_folder (aside);
  guint services = 0;

  for (guint i = 0; i < changes->len; i++)
    {
      if (!check_nothing_is_sending (txn, changes->pdata[i], error))
        return FALSE;
      services |= 1u << cpt_address_change_get_service (changes->pdata[i]);
      g_object_set (changes->pdata[i], "set-aside-profile", key, "set-aside-name",
                    cpt_record_get_text (aside, "name"), "set-aside-folder", there, NULL);
    }
  if (copy_data (txn, profile, services, there, error) && cpt_profiles_add (aside, FALSE, error) &&
      move_files (txn, profile, services, there, error))
    return cpt_service_data_delete (txn, profile, services, error);

  cpt_profiles_remove (aside, NULL);
  cpt_folder_empty (there, NULL);
  g_rmdir (there);
  return FALSE;
}
