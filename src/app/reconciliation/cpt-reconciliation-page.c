#include "app/reconciliation/cpt-reconciliation-page.h"

#include "app/widgets/cpt-widgets.h"
#include "features/reconciliation/cpt-board-records.h"

typedef struct
{
  CptBoard *board;
  guint32 account;
} CptReconciliationPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CptReconciliationPage, cpt_reconciliation_page, ADW_TYPE_BIN)

static CptReconciliationPagePrivate *
get_private (gpointer self)
{
  return cpt_reconciliation_page_get_instance_private (self);
}

void
cpt_reconciliation_page_show (CptReconciliationPage *self, CptBoard *board, guint32 account)
{
  if (!g_set_object (&get_private (self)->board, board) && get_private (self)->account == account)
    return;
  get_private (self)->account = account;
  CPT_RECONCILIATION_PAGE_GET_CLASS (self)->update (self);
}

CptBoard *
cpt_reconciliation_page_get_board (gpointer self)
{
  return get_private (self)->board;
}

guint32
cpt_reconciliation_page_get_account (gpointer self)
{
  return get_private (self)->account;
}

guint32
cpt_reconciliation_page_find_account (gpointer self, const char *name)
{
  guint32 account = cpt_items_find_account (cpt_board_get_items (get_private (self)->board), name);
  g_autoptr (GArray) found = cpt_board_find_accounts (get_private (self)->board, name, NULL);

  return account == CPT_NO_ACCOUNT && found != NULL ? g_array_index (found, guint32, 0) : account;
}

void
cpt_reconciliation_page_set_id (gpointer self, const char *id)
{
  if (gtk_widget_get_child_visible (self))
    cpt_section_set_id (gtk_widget_get_ancestor (self, CPT_TYPE_SECTION), id);
}

void
cpt_reconciliation_page_choose_account (gpointer self, const char *key)
{
  gtk_widget_activate_action (self, "reconciliation.choose-account", "s", key != NULL ? key : "");
}

static void
cpt_reconciliation_page_finalize (GObject *object)
{
  g_clear_object (&get_private (object)->board);
  G_OBJECT_CLASS (cpt_reconciliation_page_parent_class)->finalize (object);
}

static void
cpt_reconciliation_page_class_init (CptReconciliationPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_reconciliation_page_finalize;
}

static void
cpt_reconciliation_page_init (CptReconciliationPage *self)
{
}
