/* accounts-driver PROFILE VERB…: does for the Python tests what the window does and the command line does
 * not.
 *
 *   watch             prints the hub's state and events until standard input closes
 *   fill KIND         creates a resource with every field set, changes them all, then clears what may be
 *   edit KIND ID NAME VALUE   reads, waits for standard input to close, then saves; NAME may be LIST/FIELD
 *   party ID          lists that party's accounts */

#include <glib-unix.h>
#include <stdio.h>

#include "core/cpt-error.h"
#include "core/cpt-wait.h"
#include "net/cpt-profile-file.h"
#include "record/cpt-edit.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/accounts/cpt-accounts-hub.h"
#include "services/cpt-services.h"

static void
say (const char *first, const char *second)
{
  printf ("%s %s\n", first, second != NULL ? second : "-");
  fflush (stdout);
}

static gboolean
input_cb (int fd, GIOCondition condition, gpointer is_closed)
{
  *(gboolean *) is_closed = TRUE;
  return G_SOURCE_REMOVE;
}

static void
wait_for_input (void)
{
  gboolean is_closed = FALSE;

  g_unix_fd_add (0, G_IO_IN | G_IO_HUP, input_cb, &is_closed);
  while (!is_closed)
    g_main_context_iteration (NULL, TRUE);
}

static void
changed_cb (CptAccountsHub *hub, const char *kind, const char *id)
{
  say (kind, id);
}

static void
state_cb (CptAccountsHub *hub)
{
  say ("hub",
       cpt_accounts_hub_get_error (hub) == NULL ? "registered" : cpt_accounts_hub_get_error (hub)->message);
}

static void
watch (CptDesk *desk)
{
  CptAccountsHub *hub = cpt_accounts_hub_get (desk);

  g_signal_connect (hub, "changed", G_CALLBACK (changed_cb), NULL);
  g_signal_connect (hub, "state-changed", G_CALLBACK (state_cb), NULL);
  cpt_accounts_hub_start (hub);
  wait_for_input ();
}

static CptAccountResource *
save (CptAccountsService *service, CptDraft *draft)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;

  cpt_accounts_service_save_async (service, draft, CPT_ACCOUNT_SAVE_REREAD, NULL, cpt_wait_cb, &wait);

  CptAccountResource *saved = cpt_accounts_service_save_finish (service, cpt_wait (&wait), &error);
  g_autoptr (CptRecord) theirs = cpt_draft_take_theirs (draft);
  if (error != NULL)
    say (theirs != NULL ? "conflict" : error->message, cpt_error_get_detail (error, CPT_DETAIL_SERVICE_TEXT));
  else
    say ("saved", cpt_record_get_text (saved, "id"));
  return saved;
}

static const char *
get_sample (const CptField *field, guint round)
{
  static const char *const samples[][2] = {
    [CPT_FIELD_TEXT] = { "Été", "Año" },
    [CPT_FIELD_EMAIL] = { "a@example.org", "b@example.org" },
    [CPT_FIELD_PHONE] = { "0639980001", "0639980002" },
    [CPT_FIELD_COUNTRY] = { "FR", "ES" },
    [CPT_FIELD_INTEGER] = { "3", "4" },
    [CPT_FIELD_BOOLEAN] = { "yes", "no" },
    [CPT_FIELD_MONEY] = { "19,99", "5 USD" },
    [CPT_FIELD_INSTANT] = { "01/02/2030", "01/08/2031" },
  };

  return field->kind == CPT_FIELD_CHOICE ? field->choices[round].word : samples[field->kind][round];
}

static void
fill_draft (CptDraft *draft, guint round)
{
  CptRecord *record = cpt_draft_get_record (draft);

  CPT_FOR_EACH_FIELD (field, record)
    {
      if (!cpt_draft_is_writable (draft, field->name))
        continue;
      if (field->record_type == NULL)
        {
          cpt_draft_set_text (draft, field->name, get_sample (field, round));
          continue;
        }

      g_autoptr (CptDraft) child = cpt_draft_new (field->record_type ());
      fill_draft (child, round);
      g_assert_true (cpt_draft_check (child, NULL));
      (field->kind == CPT_FIELD_LIST ? cpt_record_append : cpt_record_set_record) (
          record, field->name, cpt_draft_get_record (child));
    }
}

static void
fill (CptAccountsService *service, const CptAccountKind *kind)
{
  g_autoptr (CptDraft) creation = cpt_draft_new (kind->get_type ());

  fill_draft (creation, 0);

  g_autoptr (CptAccountResource) created = save (service, creation);
  g_autoptr (CptDraft) change = cpt_draft_new_for (created);
  fill_draft (change, 1);

  g_autoptr (CptAccountResource) changed = save (service, change);
  g_autoptr (CptDraft) clearing = cpt_draft_new_for (changed);
  CPT_FOR_EACH_FIELD (field, changed)
    if ((field->flags & (CPT_FIELD_UPDATE | CPT_FIELD_REQUIRED)) == CPT_FIELD_UPDATE &&
        !g_str_equal (field->name, "related-parties"))
      cpt_record_set_value (cpt_draft_get_record (clearing), field->name, NULL);
  g_object_unref (save (service, clearing));
}

static void
edit (CptAccountsService *service, char **arguments)
{
  g_auto (CptWait) wait = { 0 };
  g_auto (GStrv) names = g_strsplit (arguments[2], "/", 2);

  cpt_accounts_service_get_async (service, cpt_account_kind_find (arguments[0]), arguments[1], NULL,
                                  cpt_wait_cb, &wait);

  g_autoptr (CptAccountResource) original = cpt_accounts_service_get_finish (cpt_wait (&wait), NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new_for (original);
  if (names[1] == NULL)
    cpt_draft_set_text (draft, names[0], arguments[3]);
  else
    {
      GListModel *list = cpt_record_get_list (cpt_draft_get_record (draft), names[0]);
      g_autoptr (CptRecord) first = g_list_model_get_item (list, 0);
      g_autoptr (CptRecord) copy = cpt_record_copy (first);

      cpt_record_set_text (copy, names[1], arguments[3]);
      g_list_store_splice (G_LIST_STORE (list), 0, 1, (gpointer *) &copy, 1);
    }
  say ("read", NULL);
  wait_for_input ();

  CptAccountResource *saved = save (service, draft);
  g_clear_object (&saved);
}

static void
list_party (CptAccountsService *service, const char *id)
{
  g_auto (CptWait) wait = { 0 };

  cpt_accounts_find_by_party_async (service, id, NULL, cpt_wait_cb, &wait);

  g_autoptr (GListModel) accounts = cpt_accounts_find_by_party_finish (cpt_wait (&wait), NULL);
  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptRecord) account = g_list_model_get_item (accounts, i);

      say (cpt_record_get_text (account, "kind"), cpt_record_get_text (account, "owner-id"));
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (CptProfile) profile = cpt_profile_load (CPT_TYPE_SERVICES_PROFILE, argv[1], NULL);
  g_autoptr (CptDesk) desk = cpt_desk_new (profile);
  CptAccountsService *service = cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS);
  g_auto (CptWait) wait = { 0 };

  if (g_str_equal (argv[2], "watch"))
    watch (desk);
  else if (g_str_equal (argv[2], "fill"))
    fill (service, cpt_account_kind_find (argv[3]));
  else if (g_str_equal (argv[2], "edit"))
    edit (service, argv + 3);
  else
    list_party (service, argv[3]);
  cpt_desk_close_async (desk, cpt_wait_cb, &wait);
  cpt_desk_close_finish (cpt_wait (&wait));
  return 0;
}
