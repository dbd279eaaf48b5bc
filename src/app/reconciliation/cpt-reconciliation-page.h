/* One tab of the Reconciliation section. It is built when it is first shown. */

#pragma once

#include <adwaita.h>

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_TYPE_RECONCILIATION_PAGE (cpt_reconciliation_page_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptReconciliationPage, cpt_reconciliation_page, CPT, RECONCILIATION_PAGE, AdwBin)

struct _CptReconciliationPageClass
{
  AdwBinClass parent_class;

  /* Its board or its account is another. It is called only while the page is in view, and before any of the
   * others. */
  void (*update) (CptReconciliationPage *self);

  /* The others are optional. */

  /* Shows what the part of a location after "reconciliation/PAGE/" names. */
  void (*open) (CptReconciliationPage *self, const char *id);
  void (*create) (CptReconciliationPage *self);       /* Ctrl+N */
  void (*focus_filter) (CptReconciliationPage *self); /* Ctrl+F */
  /* Takes the GFiles that are dropped on it. */
  void (*keep_files) (CptReconciliationPage *self, GPtrArray *files);
};

/* For the section. */
void cpt_reconciliation_page_show (CptReconciliationPage *self, CptBoard *board, guint32 account);

/* Returns: (transfer none) */
CptBoard *cpt_reconciliation_page_get_board (gpointer self);

/* Returns: its position on the board, or CPT_NO_ACCOUNT for all of them. */
guint32 cpt_reconciliation_page_get_account (gpointer self);

/* @name: an account's key, or its number. Returns: its position on the board, or CPT_NO_ACCOUNT. */
guint32 cpt_reconciliation_page_find_account (gpointer self, const char *name);

/* Says what is showing, unless another page is. @id: what follows "reconciliation/". */
void cpt_reconciliation_page_set_id (gpointer self, const char *id);

/* Turns the section to that account. @key: (nullable): a CptBankAccount's; NULL for all. */
void cpt_reconciliation_page_choose_account (gpointer self, const char *key);

GType cpt_workbench_page_get_type (void);
GType cpt_books_page_get_type (void);
GType cpt_site_rules_page_get_type (void);
GType cpt_month_end_page_get_type (void);
GType cpt_safeguarding_page_get_type (void);

G_END_DECLS
