#include "app/reconciliation/safeguarding/cpt-safeguarding-accounts.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-site-change.h"
#include "store/shared/reconciliation/cpt-safeguarding-check.h"

struct _CptSafeguardingAccounts
{
  GtkBox parent_instance;
  GHashTable *ticks; /* by account key; each has its stored "settings" */
  guint n_offered, n_marked;
};

G_DEFINE_FINAL_TYPE (CptSafeguardingAccounts, cpt_safeguarding_accounts, GTK_TYPE_BOX)

static CptAccountSettings *
get_settings (gpointer tick)
{
  return g_object_get_data (tick, "settings");
}

/* @settings: (transfer full) (nullable): unless it is older than the tick's, as a board may be. */
static void
show_settings (GtkCheckButton *tick, CptAccountSettings *settings)
{
  g_autoptr (CptAccountSettings) owned = settings;

  if (owned != NULL &&
      (get_settings (tick) == NULL ||
       cpt_record_get_int (owned, "version") >= cpt_record_get_int (get_settings (tick), "version")))
    g_object_set_data_full (G_OBJECT (tick), "settings", g_steal_pointer (&owned), g_object_unref);
  if (g_object_get_data (G_OBJECT (tick), "is-saving") == NULL)
    gtk_check_button_set_active (tick, cpt_record_get_boolean (get_settings (tick), "safeguarding"));
}

static void toggled_cb (GtkCheckButton *tick);

static void
saved_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkCheckButton) tick = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptRecord) saved = cpt_site_change_finish (result, &error);

  g_object_set_data (G_OBJECT (tick), "is-saving", NULL);
  if (cpt_widget_is_dropped (tick))
    return;
  if (saved == NULL)
    {
      show_settings (tick, NULL);
      cpt_show_error (tick, _ ("The account’s mark was not changed"), error);
      return;
    }
  g_object_set_data_full (G_OBJECT (tick), "settings", g_steal_pointer (&saved), g_object_unref);
  /* It may have been clicked again meanwhile. */
  toggled_cb (tick);
}

static void
toggled_cb (GtkCheckButton *tick)
{
  g_autoptr (CptAccountSettings) wanted = cpt_record_copy (get_settings (tick));

  if (g_object_get_data (G_OBJECT (tick), "is-saving") != NULL ||
      gtk_check_button_get_active (tick) == cpt_record_get_boolean (wanted, "safeguarding"))
    return;
  g_object_set_data (G_OBJECT (tick), "is-saving", tick);
  cpt_record_set_boolean (wanted, "safeguarding", gtk_check_button_get_active (tick));
  cpt_site_change_async (cpt_widget_get_desk (tick), CPT_SITE_SAVE, wanted, saved_cb, g_object_ref (tick));
}

/* Ticks are kept from one board to the next, so that the focus stays. Returns: (transfer none) */
static GtkCheckButton *
ensure_tick (CptSafeguardingAccounts *self, const CptBankAccount *account)
{
  GtkCheckButton *tick = g_hash_table_lookup (self->ticks, account->key);
  g_autofree char *title = cpt_bank_account_dup_title (account);

  if (tick == NULL)
    {
      tick = g_object_new (GTK_TYPE_CHECK_BUTTON, "css-classes",
                           (const char *[]){ "change", "personal", NULL }, NULL);
      g_signal_connect (tick, "toggled", G_CALLBACK (toggled_cb), NULL);
      gtk_box_append (GTK_BOX (self), GTK_WIDGET (tick));
      g_hash_table_insert (self->ticks, g_strdup (account->key), tick);
      cpt_change_set_sensitive (tick, TRUE);
    }
  gtk_check_button_set_label (tick, title);
  return tick;
}

static void
hide_if_gone (gpointer key, gpointer tick, gpointer offered)
{
  gtk_widget_set_visible (tick, g_hash_table_contains (offered, tick));
}

void
cpt_safeguarding_accounts_show (CptSafeguardingAccounts *self, CptBoard *board)
{
  const CptItems *items = cpt_board_get_items (board);
  g_autoptr (GHashTable) offered = g_hash_table_new (NULL, NULL);

  self->n_marked = 0;
  for (guint32 i = 0; i < cpt_items_get_n_accounts (items); i++)
    {
      const CptBankAccount *account = cpt_items_get_account (items, i);
      g_autoptr (CptAccountSettings) settings = cpt_terms_dup_settings (cpt_board_get_terms (board), account);
      gboolean is_marked = cpt_record_get_boolean (settings, "safeguarding");

      if (!is_marked &&
          (account->library_id == 0 || !g_str_equal (account->zero.currency, CPT_SAFEGUARDING_CURRENCY)))
        continue;

      GtkCheckButton *tick = ensure_tick (self, account);
      show_settings (tick, g_steal_pointer (&settings));
      g_hash_table_add (offered, tick);
      self->n_marked += is_marked;
    }
  self->n_offered = g_hash_table_size (offered);
  g_hash_table_foreach (self->ticks, hide_if_gone, offered);
}

guint
cpt_safeguarding_accounts_count_offered (CptSafeguardingAccounts *self)
{
  return self->n_offered;
}

guint
cpt_safeguarding_accounts_count_marked (CptSafeguardingAccounts *self)
{
  return self->n_marked;
}

static void
cpt_safeguarding_accounts_finalize (GObject *object)
{
  g_hash_table_unref (CPT_SAFEGUARDING_ACCOUNTS (object)->ticks);
  G_OBJECT_CLASS (cpt_safeguarding_accounts_parent_class)->finalize (object);
}

static void
cpt_safeguarding_accounts_class_init (CptSafeguardingAccountsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_safeguarding_accounts_finalize;
}

static void
cpt_safeguarding_accounts_init (CptSafeguardingAccounts *self)
{
  self->ticks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
}
