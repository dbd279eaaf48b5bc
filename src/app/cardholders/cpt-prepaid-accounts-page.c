#include <glib/gi18n.h>

#include "app/approvals/cpt-approval-bar.h"
#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/cardholders/cpt-row-list.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-text.h"

struct _CptPrepaidAccountsPage
{
  CptScopePage parent_instance;
  GtkEditable *search;
  CptChooser *type;
  CptRowList *rows;
};

G_DEFINE_FINAL_TYPE (CptPrepaidAccountsPage, cpt_prepaid_accounts_page, CPT_TYPE_SCOPE_PAGE)

static void
transactions_cb (CptPrepaidAccountsPage *self, GtkWidget *button)
{
  gtk_widget_activate_action (button, "holder.show-transactions", "s",
                              cpt_record_get_text (cpt_row_get_record (button), "id"));
}

static void
copy_cb (CptPrepaidAccountsPage *self, GtkWidget *button)
{
  cpt_copy (button, cpt_record_get_text (cpt_row_get_record (button), "id"));
}

static void
fund_cb (CptPrepaidAccountsPage *self, GtkWidget *button)
{
  cpt_funding_form_open (self, cpt_row_get_record (button));
}

static void
unknown_changed_cb (GtkWidget *unknown, GParamSpec *pspec, gpointer fund)
{
  cpt_change_set_sensitive (fund, !gtk_widget_get_visible (unknown));
}

static void
set_up_row (gpointer self, GtkBuilder *builder, gpointer account)
{
  const char *refusal = cpt_holder_scope_get_refusal (cpt_scope_page_get_scope (self), CPT_RIGHT_FUNDING);
  GtkWidget *fund = cpt_row_connect (builder, "fund_button", G_CALLBACK (fund_cb), self);
  GObject *unknown = gtk_builder_get_object (builder, "unknown");
  g_autofree char *target =
      g_strjoin ("/", cpt_record_get_text (cpt_scope_page_get_scope (self), "holder-id"),
                 cpt_record_get_text (account, "id"), NULL);

  if (refusal == NULL)
    refusal = cpt_prepaid_account_get_funding_refusal (account);
  cpt_row_connect (builder, "transactions_button", G_CALLBACK (transactions_cb), self);
  cpt_row_connect (builder, "copy_button", G_CALLBACK (copy_cb), self);
  cpt_label_show (gtk_builder_get_object (builder, "refusal"), refusal);
  cpt_approval_bar_follow (CPT_APPROVAL_BAR (gtk_builder_get_object (builder, "requests")),
                           cpt_scope_page_get_desk (self), "funding", target);
  cpt_unknown_funding_watch (CPT_UNKNOWN_FUNDING (unknown), self, account);
  if (refusal == NULL)
    g_signal_connect_object (unknown, "notify::visible", G_CALLBACK (unknown_changed_cb), fund, 0);
  else
    {
      cpt_change_set_sensitive (fund, FALSE);
      gtk_accessible_update_property (GTK_ACCESSIBLE (fund), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, refusal,
                                      -1);
    }
}

static void
load (CptScopePage *page)
{
  CptPrepaidAccountsPage *self = CPT_PREPAID_ACCOUNTS_PAGE (page);
  const char *refusal = cpt_holder_scope_get_refusal (cpt_scope_page_get_scope (self), CPT_RIGHT_ACCOUNTS);
  g_autofree char *name = cpt_text_clean (gtk_editable_get_text (self->search));
  g_autoptr (CptCardholdersFilter) filter = g_object_new (
      CPT_TYPE_CARDHOLDERS_FILTER, "name", name, "account-type", cpt_chooser_get_value (self->type), NULL);
  gboolean is_filtered = *name != '\0' || cpt_record_has (filter, "account-type");

  if (refusal != NULL)
    cpt_row_list_show_refusal (self->rows, refusal);
  else
    cpt_row_list_show (self->rows, cpt_scope_page_list (self, CPT_NOUN_ACCOUNTS, filter),
                       is_filtered ? _ ("No match") : _ ("No prepaid account"));
}

static void
cpt_prepaid_accounts_page_class_init (CptPrepaidAccountsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  g_type_ensure (CPT_TYPE_APPROVAL_BAR);
  g_type_ensure (CPT_TYPE_ROW_LIST);
  g_type_ensure (CPT_TYPE_UNKNOWN_FUNDING);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("cardholders/prepaid-accounts-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPrepaidAccountsPage, search);
  gtk_widget_class_bind_template_child (widget_class, CptPrepaidAccountsPage, type);
  gtk_widget_class_bind_template_child (widget_class, CptPrepaidAccountsPage, rows);
  gtk_widget_class_bind_template_callback (widget_class, cpt_scope_page_reload);
}

static void
cpt_prepaid_accounts_page_init (CptPrepaidAccountsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->type, cpt_prepaid_account_types);
  cpt_row_list_set_up (self->rows, _ ("Prepaid accounts"),
                       CPT_RESOURCE ("cardholders/prepaid-account-row.ui"), set_up_row, self);
}
