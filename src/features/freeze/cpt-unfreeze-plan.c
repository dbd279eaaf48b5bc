/* An unfreezing starts from the journal, not from what is linked by now, and looks at nothing else. */

#include <glib/gi18n.h>

#include "features/freeze/cpt-freeze-private.h"
#include "services/accounts/cpt-accounts-service.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"

typedef struct
{
  GPtrArray *items;
  guint n_awaited;
} Plan;

typedef struct
{
  GTask *task;
  const CptFreezeHold *hold;
  guint position;
  CptHolderScope *scope; /* (nullable) */
} Reading;

static void
plan_free (gpointer data)
{
  g_ptr_array_unref (((Plan *) data)->items);
  g_free (data);
}

static void
leave_to_later_change (CptHolding *item, CptJournalEntry *later)
{
  g_autofree char *date = cpt_record_format (later, "created-at");
  /* Translators: an agent's login, then a date and time */
  g_autofree char *note = g_strdup_printf (_ ("%s changed it after the freeze, on %s."),
                                           cpt_record_get_text (later, "agent"), date);

  cpt_holding_set_result (item, CPT_HOLDING_LEFT, note);
}

/* @hold: (nullable), for the user. An @item that was not read has its result already. */
static void
decide (CptHolding *item, const CptFreezeHold *hold)
{
  static const char *const blocked[] = {
    [CPT_HOLDING_USER] = "blocked", [CPT_HOLDING_ACCOUNT] = "suspended", [CPT_HOLDING_CARD] = "inactive"
  };
  CptHoldingKind kind = cpt_holding_get_kind (item);
  gboolean is_made = hold != NULL && hold->is_made;

  if (cpt_freeze_hold_stops (hold, item))
    return;
  if (cpt_record_is (item, "state", "active") ||
      (is_made && hold->former_state != NULL && cpt_record_is (item, "state", hold->former_state)))
    cpt_holding_set_result (item, CPT_HOLDING_ALREADY, NULL);
  else if (!is_made)
    cpt_holding_set_result (item, CPT_HOLDING_LEFT, _ ("The freeze did not change it."));
  else if (hold->is_lost)
    cpt_holding_set_result (item, CPT_HOLDING_LEFT, _ ("It was declared lost or stolen."));
  else if (hold->later != NULL)
    leave_to_later_change (item, hold->later);
  else if (item->record == NULL)
    return;
  else if (!cpt_record_is (item, "state", blocked[kind]))
    cpt_holding_set_result (item, CPT_HOLDING_LEFT, _ ("Its state has changed since the freeze."));
  else if (hold->former_state == NULL && kind != CPT_HOLDING_ACCOUNT)
    cpt_holding_set_result (
        item, CPT_HOLDING_LEFT,
        _ ("Its state before the freeze is not known. Unblock it from its own page if need be."));
  else
    {
      /* The users service is only ever asked for active, blocked or closed. */
      gboolean goes_further = kind == CPT_HOLDING_USER && !g_str_equal (hold->former_state, "active");

      item->former_state = g_strdup (hold->former_state != NULL ? hold->former_state : "active");
      cpt_holding_set_result (
          item, CPT_HOLDING_TO_RESTORE,
          goes_further
              ? _ ("The user was not active before the freeze, but the service can only be asked to make them active.")
              : NULL);
    }
}

static void
count_down (GTask *task)
{
  Plan *plan = g_task_get_task_data (task);

  if (--plan->n_awaited > 0)
    return;
  g_task_return_pointer (task, g_ptr_array_ref (plan->items), (GDestroyNotify) g_ptr_array_unref);
  g_object_unref (task);
}

/* @reading, @found (nullable): (transfer full). @error: (nullable): without either, the record is gone. */
static void
end_reading (Reading *reading, CptHolding *found, const GError *error)
{
  gpointer *place = &((Plan *) g_task_get_task_data (reading->task))->items->pdata[reading->position];

  if (found != NULL)
    {
      g_object_unref (*place);
      *place = found;
    }
  else if (error != NULL)
    cpt_holding_fail (*place, CPT_HOLDING_UNREAD, error);
  else
    cpt_holding_set_result (*place, CPT_HOLDING_LEFT,
                            _ ("The service no longer shows it, or shows two that cannot be told apart."));
  decide (*place, reading->hold);
  count_down (reading->task);
  g_clear_object (&reading->scope);
  g_free (reading);
}

static void
account_cb (GObject *service, GAsyncResult *result, gpointer reading)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountResource) account = cpt_accounts_service_get_finish (result, &error);

  end_reading (reading, account != NULL ? cpt_holding_new (account) : NULL,
               g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) ? NULL : error);
}

static void
cards_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Reading *reading = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) listed = g_task_propagate_pointer (G_TASK (result), &error);
  g_autoptr (GPtrArray) cards = cpt_record_list_to_array (listed);
  g_autoptr (CptHolding) found = NULL;
  guint n_found = 0;

  for (guint i = 0; i < cards->len; i++)
    {
      g_autoptr (CptHolding) card = cpt_holding_new_card (reading->scope, cards->pdata[i]);

      if (g_str_equal (card->key, reading->hold->key) && n_found++ == 0)
        found = g_steal_pointer (&card);
    }
  end_reading (reading, n_found == 1 ? g_steal_pointer (&found) : NULL, error);
}

static void
read_record (GTask *task, const CptFreezeHold *hold, CptHoldingKind kind)
{
  Plan *plan = g_task_get_task_data (task);
  CptDesk *desk = g_task_get_source_object (task);
  const char *target = cpt_record_get_text (hold->block, "target");
  const CptAccountKind *account_kind =
      cpt_account_kind_find (cpt_json_get_string (cpt_journal_entry_get_evidence (hold->block), "kind"));
  Reading *reading = g_new (Reading, 1);

  *reading = (Reading){ task, hold, plan->items->len };
  g_ptr_array_add (plan->items, cpt_holding_new_bare (kind, target, target));
  plan->n_awaited++;
  if (kind == CPT_HOLDING_CARD)
    {
      reading->scope = cpt_cardholders_dup_entry_scope (hold->block);
      cpt_holdings_read_cards (g_task_new (desk, g_task_get_cancellable (task), cards_cb, reading),
                               reading->scope);
    }
  else if (account_kind != NULL && cpt_account_kind_is_account (account_kind))
    cpt_accounts_service_get_async (cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS), account_kind, target,
                                    g_task_get_cancellable (task), account_cb, reading);
  else
    end_reading (reading, NULL, NULL);
}

static void
read_service (GTask *task, const CptFreezeLedger *ledger, const char *service, CptHoldingKind kind)
{
  for (guint i = 0; i < ledger->holds->len; i++)
    {
      const CptFreezeHold *hold = ledger->holds->pdata[i];

      if (cpt_record_is (hold->block, "service", service) && (hold->is_made || hold->unsettled != NULL))
        read_record (task, hold, kind);
    }
}

void
cpt_unfreeze_plan (GTask *task, const CptFreezeLedger *ledger, CptHolding *user)
{
  Plan *plan = g_new (Plan, 1);

  *plan = (Plan){ g_ptr_array_new_with_free_func (g_object_unref), 1 };
  g_task_set_task_data (task, plan, plan_free);
  decide (user, cpt_freeze_ledger_find (ledger, CPT_USER_KEY));
  g_ptr_array_add (plan->items, g_object_ref (user));
  read_service (task, ledger, "accounts", CPT_HOLDING_ACCOUNT);
  read_service (task, ledger, "cardholders", CPT_HOLDING_CARD);
  count_down (task);
}
