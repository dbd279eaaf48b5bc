#include "app/reconciliation/rules/cpt-site-rows.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "features/reconciliation/cpt-board-records.h"
#include "record/cpt-record-text.h"

typedef struct
{
  GtkWidget *row, *line, *subtitle;
  const char *title, *id;
} Row;

static Row
start_row (const char *id, const char *title, const char *subtitle)
{
  Row self = { gtk_list_box_row_new (), gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6),
               cpt_label_new (subtitle, "item-subtitle"), title, id };
  GtkWidget *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE,
                                   "valign", GTK_ALIGN_CENTER, NULL);

  gtk_box_append (GTK_BOX (texts), cpt_label_new (title, NULL));
  gtk_box_append (GTK_BOX (texts), self.subtitle);
  gtk_box_append (GTK_BOX (self.line), texts);
  g_object_set (self.row, "child", self.line, "activatable", FALSE, "focusable", FALSE, NULL);
  cpt_widget_set_name (self.row, title);
  return self;
}

/* @icon: (nullable): NULL shows @label. @action: (nullable): NULL leaves it off. */
static void
add_button (const Row *self, const char *icon, const char *label, const char *action)
{
  GtkWidget *button = icon != NULL ? cpt_icon_button_new (icon, label) : gtk_button_new_with_label (label);
  g_autofree char *spoken = g_strdup_printf (_ ("%s: %s"), self->title, label);
  g_autofree char *name = g_strconcat (label, "/", self->id, NULL);

  cpt_widget_set_name (button, spoken);
  g_object_set (button, "name", name, "valign", GTK_ALIGN_CENTER, "sensitive", action != NULL, NULL);
  if (action != NULL)
    g_object_set (button, "action-target", g_variant_new_string (self->id), "action-name", action, NULL);
  gtk_box_append (GTK_BOX (self->line), button);
}

static void
add_figure (const Row *self, const char *text, const char *css_class)
{
  GtkWidget *label = cpt_label_new (text, css_class);

  g_object_set (label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 24, "valign",
                GTK_ALIGN_CENTER, "margin-end", 6, NULL);
  gtk_box_append (GTK_BOX (self->line), label);
}

GtkWidget *
cpt_site_rule_row_new (const CptTerms *terms, CptSiteRule *rule)
{
  CptCategory *category = cpt_terms_find_category (terms, cpt_record_get_text (rule, "category"));
  gint64 place = cpt_record_get_int (rule, "place"), n_taken = cpt_record_get_int (rule, "takes");
  g_autofree char *id = cpt_record_dup_property_text (rule, "id"), *count = cpt_format_count (n_taken);
  g_autofree char *taken = g_strdup_printf (ngettext ("%s movement", "%s movements", n_taken), count);
  g_autofree char *subtitle = g_strdup_printf ("%s → %s", cpt_record_get_text (rule, "criteria"),
                                               category != NULL ? cpt_record_get_text (category, "name")
                                                                : cpt_record_get_text (rule, "category"));
  const Row row = start_row (id, cpt_record_get_text (rule, "name"), subtitle);

  cpt_widget_set_class (row.subtitle, "personal",
                        cpt_record_has (rule, "counterparty") || cpt_record_has (rule, "account"));
  add_figure (&row, taken, n_taken > 0 ? "numeric" : "dim-label");
  add_button (&row, "go-up-symbolic", _ ("Move up"), place > 1 ? "site.raise-rule" : NULL);
  add_button (&row, "go-down-symbolic", _ ("Move down"),
              place < terms->site_rules->len ? "site.lower-rule" : NULL);
  add_button (&row, "document-edit-symbolic", _ ("Edit"), "site.edit-rule");
  add_button (&row, "user-trash-symbolic", _ ("Remove"), "site.remove-rule");
  return row.row;
}

/* Those of @names that are set. A field that is true shows as its label alone. */
static char *
summarize (gpointer record, const char *const *names)
{
  GString *text =
      g_string_new (cpt_record_has (record, "ledger-account") ? NULL : _ ("No ledger account yet"));

  for (const char *const *name = names; *name != NULL; name++)
    {
      const CptField *field = cpt_record_get_field (record, *name);
      g_autofree char *value = cpt_record_format (record, *name);

      if (field->kind == CPT_FIELD_BOOLEAN ? !cpt_record_get_boolean (record, *name)
                                           : !cpt_record_has (record, *name))
        continue;
      g_string_append (text, text->len > 0 ? " · " : "");
      if (field->kind == CPT_FIELD_BOOLEAN)
        g_string_append (text, cpt_field_get_label (field));
      else
        g_string_append_printf (text, _ ("%s: %s"), cpt_field_get_label (field), value);
    }
  return g_string_free (text, FALSE);
}

GtkWidget *
cpt_site_account_row_new (const CptTerms *terms, const CptBankAccount *account)
{
  static const char *const names[] = { "ledger-account", "days-before",    "days-after",   "start",
                                       "takes-payments", "takes-fundings", "safeguarding", NULL };
  g_autoptr (CptAccountSettings) settings = cpt_terms_dup_settings (terms, account);
  g_autofree char *title = cpt_bank_account_dup_title (account), *summary = summarize (settings, names);
  const Row row = start_row (account->key, title, summary);

  add_button (&row, NULL, _ ("Accounting entries…"), "site.postings");
  add_button (&row, "document-edit-symbolic", _ ("Settings"), "site.edit-settings");
  return row.row;
}

GtkWidget *
cpt_site_category_row_new (CptCategory *category)
{
  g_autofree char *summary =
      summarize (category, (const char *const[]){ "ledger-account", "income-account", NULL });
  const Row row =
      start_row (cpt_record_get_text (category, "id"), cpt_record_get_text (category, "name"), summary);

  if (!cpt_category_is_standard (category))
    add_button (&row, "user-trash-symbolic", _ ("Remove"), "site.remove-category");
  add_button (&row, "document-edit-symbolic", _ ("Edit"), "site.edit-category");
  return row.row;
}
