#include "app/users/cpt-customer-event-list.h"

#include <glib/gi18n.h>

#include "app/users/cpt-sheet.h"
#include "features/customer/cpt-customer-notes.h"
#include "services/payments/cpt-payment.h"
#include "store/shared/cases/cpt-case.h"

/* Returns: (transfer none): hidden when @record lacks @field. */
static GtkWidget *
add_value (GtkWidget *box, gpointer record, const char *field, gboolean wrap)
{
  GtkWidget *value = g_object_new (CPT_TYPE_VALUE, "field", field, "wrap", wrap, "hexpand", wrap, "visible",
                                   cpt_record_has (record, field), NULL);

  cpt_record_view_set_record (value, record);
  gtk_box_append (GTK_BOX (box), value);
  return value;
}

static GtkWidget *
make_heading (CptCustomerEvent *event)
{
  gpointer item = cpt_record_get_record (event, "item");
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_widget_add_css_class (add_value (line, event, "title", TRUE), "heading");
  if (CPT_IS_CUSTOMER_NOTE (item))
    {
      GtkWidget *button = cpt_inline_button_new ("user-trash-symbolic", _ ("Delete the note"));

      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", cpt_record_get_text (item, "id"));
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "customer.delete-note");
      gtk_box_append (GTK_BOX (line), button);
    }
  else
    gtk_widget_set_valign (add_value (line, item,
                                      CPT_IS_PAYMENT (item)                               ? "status"
                                      : CPT_IS_JOURNAL_ENTRY (item) || CPT_IS_CASE (item) ? "standing"
                                                                                          : "deletion",
                                      FALSE),
                           GTK_ALIGN_CENTER);
  add_value (line, event, "amount", FALSE);
  add_value (line, event, "signed-amount", FALSE);
  return line;
}

/* That of a note which a desk brought to its team names two people. */
static gboolean
has_long_basis (CptCustomerEvent *event)
{
  gpointer item = cpt_record_get_record (event, "item");

  return CPT_IS_CUSTOMER_NOTE (item) && cpt_record_has (item, "origin");
}

static GtkWidget *
make_footer (CptCustomerEvent *event)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_widget_add_css_class (line, "item-subtitle");
  g_object_set (add_value (line, event, cpt_record_has (event, "at") ? "at" : "day", FALSE), "hexpand", TRUE,
                NULL);
  if (!has_long_basis (event))
    add_value (line, event, "basis", FALSE);
  add_value (line, event, "iban-end", FALSE);
  return line;
}

static void
insert (GtkWidget *list, CptCustomerEvent *event, int position)
{
  gboolean is_note = CPT_IS_CUSTOMER_NOTE (cpt_record_get_record (event, "item"));
  GtkWidget *box =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, "margin-top", 5,
                    "margin-bottom", 5, "margin-start", 10, "margin-end", 8, NULL);
  /* A detail of its own keeps the page's user from these values. */
  GtkWidget *detail = g_object_new (CPT_TYPE_DETAIL, "child", box, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", detail, "activatable",
                                 !is_note || cpt_record_has (event, "location"), NULL);

  cpt_widget_set_name (row, cpt_record_get_text (event, "title"));
  cpt_link_set_location (row, cpt_record_get_text (event, "location"));
  g_object_set_data_full (G_OBJECT (row), "event", g_object_ref (event), g_object_unref);
  gtk_box_append (GTK_BOX (box), make_heading (event));
  add_value (box, event, "text", is_note);
  gtk_widget_add_css_class (add_value (box, event, "failure", TRUE), "error");
  gtk_box_append (GTK_BOX (box), make_footer (event));
  if (has_long_basis (event))
    gtk_widget_add_css_class (add_value (box, event, "basis", TRUE), "item-subtitle");
  gtk_list_box_insert (GTK_LIST_BOX (list), row, position);
  gtk_widget_set_visible (list, TRUE);
}

void
cpt_customer_event_list_append (GtkWidget *list, CptCustomerEvent *event)
{
  insert (list, event, -1);
}

/* Returns: the first row from @position on that shows @event, or -1. */
static int
find_row (GtkListBox *list, int position, CptCustomerEvent *event)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, position)) != NULL; position++)
    if (cpt_record_equal (g_object_get_data (G_OBJECT (row), "event"), event))
      return position;
  return -1;
}

static void
remove_rows (GtkListBox *list, int position, int count)
{
  for (GtkListBoxRow *row; count-- > 0 && (row = gtk_list_box_get_row_at_index (list, position)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

void
cpt_customer_event_list_show (GtkWidget *list, GListModel *events)
{
  int n_events = (int) g_list_model_get_n_items (events);

  for (int i = 0; i < n_events; i++)
    {
      g_autoptr (CptCustomerEvent) event = g_list_model_get_item (events, i);
      int found = find_row (GTK_LIST_BOX (list), i, event);

      if (found < 0)
        insert (list, event, i);
      else
        remove_rows (GTK_LIST_BOX (list), i, found - i);
    }
  remove_rows (GTK_LIST_BOX (list), n_events, G_MAXINT);
  gtk_widget_set_visible (list, n_events > 0);
}

void
cpt_customer_event_list_clear (GtkWidget *list)
{
  cpt_box_clear (list);
  gtk_widget_set_visible (list, FALSE);
}

static void
row_activated_cb (GtkWidget *list, GObject *row, gpointer user_data)
{
  static const char *const movement_fields[] = { "amount",    "deletion",      "booking-date", "value-date",
                                                 "label",     "type",          "counterparty", "remittance",
                                                 "reference", "reject-reason", "account",      NULL };
  CptCustomerEvent *event = g_object_get_data (row, "event");

  if (cpt_record_has (event, "location"))
    cpt_open (list, cpt_record_get_text (event, "location"), NULL);
  else
    cpt_sheet_present_summary (list, cpt_record_get_text (event, "title"),
                               cpt_record_get_record (event, "item"), movement_fields, NULL);
}

GtkWidget *
cpt_customer_event_list_new (void)
{
  GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "visible", FALSE,
                                  "css-classes", (const char *[]){ "boxed-list", NULL }, NULL);

  g_signal_connect (list, "row-activated", G_CALLBACK (row_activated_cb), NULL);
  return list;
}
