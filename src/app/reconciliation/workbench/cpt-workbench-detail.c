#include "app/reconciliation/workbench/cpt-workbench-detail.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-part-list.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "features/reconciliation/cpt-board-records.h"

struct _CptWorkbenchDetail
{
  GtkBox parent_instance;
  GtkLabel *title, *why, *facts, *lapsed;
  GtkMenuButton *batch;
  CptPartList *parts;
  GtkWidget *movement, *payment, *customer;
  char *key; /* (nullable): of the movement whose payments are listed */
};

G_DEFINE_FINAL_TYPE (CptWorkbenchDetail, cpt_workbench_detail, GTK_TYPE_BOX)

/* @id: (nullable) */
static void
offer_link (GtkWidget *button, const char *start, const char *id)
{
  g_autofree char *location = g_strconcat (start, id, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", location);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.open");
  gtk_widget_set_visible (button, id != NULL);
}

static void
show_movement (CptWorkbenchDetail *self, const CptItems *items, guint32 item)
{
  g_autofree char *key = item != CPT_NO_ITEM ? cpt_items_dup_id (items, item) : NULL;
  const CptItem *it = key != NULL ? cpt_items_get (items, item) : NULL;
  const char *parts = it != NULL ? cpt_item_get_text (it, CPT_ITEM_BATCH) : "";

  offer_link (self->movement, "statements/movement/", key);
  gtk_widget_set_visible (GTK_WIDGET (self->batch), *parts != '\0');
  if (!cpt_text_replace (&self->key, key) || *parts == '\0')
    return;

  g_autofree char *label = cpt_format_batch (cpt_movement_parts_count (parts));
  gtk_menu_button_set_label (self->batch, label);
  cpt_widget_set_name (self->batch, label);
  cpt_part_list_show_parts (self->parts, parts, cpt_items_get_account (items, it->account)->zero.currency,
                            NULL);
}

/* Returns: @item if it is of @source, or else the one of @group (nullable) that is; or CPT_NO_ITEM. */
static guint32
find_only (CptBoard *board, const CptGroup *group, guint32 item, CptItemSource source)
{
  const CptItems *items = cpt_board_get_items (board);
  guint32 found = CPT_NO_ITEM;
  guint n_found = 0;

  if (group == NULL)
    return cpt_items_get (items, item)->source == source ? item : CPT_NO_ITEM;
  CPT_FOR_EACH_MEMBER (member, cpt_board_get_groups (board), group)
    if (cpt_items_get (items, member)->source == source)
      {
        found = member;
        n_found++;
      }
  return n_found == 1 ? found : CPT_NO_ITEM;
}

static void
show_payment (CptWorkbenchDetail *self, CptBoard *board, guint32 item)
{
  gpointer payment =
      item != CPT_NO_ITEM
          ? cpt_board_get_payments (board)->pdata[cpt_items_get (cpt_board_get_items (board), item)->row]
          : NULL;

  offer_link (self->payment, "payments/", payment != NULL ? cpt_record_get_text (payment, "payment") : NULL);
  offer_link (self->customer, "users/",
              payment != NULL ? cpt_record_get_text (payment, "customer-id") : NULL);
}

static void
show_facts (CptWorkbenchDetail *self, gpointer record)
{
  static const char *const names[] = { "note",       "category-name", "reason",    "decided-by",
                                       "decided-at", "counterparty",  "reference", "batch" };
  g_autoptr (GString) facts = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const CptField *field = cpt_record_type_find_field (G_OBJECT_TYPE (record), names[i]);

      if (field == NULL || !cpt_record_has (record, names[i]))
        continue;

      g_autofree char *value = cpt_record_format (record, names[i]);
      g_string_append (facts, facts->len > 0 ? " · " : "");
      g_string_append_printf (facts, _ ("%s: %s"), cpt_field_get_label (field), value);
    }
  cpt_label_show (self->facts, facts->str);
}

void
cpt_workbench_detail_show (CptWorkbenchDetail *self, CptBoard *board, guint32 item, gboolean is_group)
{
  gtk_widget_set_visible (GTK_WIDGET (self), item != CPT_NO_ITEM);
  if (item == CPT_NO_ITEM)
    return;

  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), item);
  g_autoptr (CptRecord) record = is_group ? CPT_RECORD (cpt_group_record_new (board, item))
                                          : CPT_RECORD (cpt_item_record_new (board, item, cpt_date_today ()));
  g_autofree char *why = cpt_record_format (record, "rule");

  cpt_label_show (self->title, cpt_record_get_text (record, "label"));
  gtk_label_set_text (self->why, why);
  show_facts (self, record);
  gtk_widget_set_visible (GTK_WIDGET (self->lapsed),
                          !is_group && cpt_record_get_boolean (record, "has-lapsed"));
  show_movement (self, cpt_board_get_items (board),
                 find_only (board, is_group ? &group : NULL, item, CPT_SOURCE_MOVEMENT));
  show_payment (self, board, find_only (board, is_group ? &group : NULL, item, CPT_SOURCE_PAYMENT));
}

static void
cpt_workbench_detail_finalize (GObject *object)
{
  g_free (CPT_WORKBENCH_DETAIL (object)->key);
  G_OBJECT_CLASS (cpt_workbench_detail_parent_class)->finalize (object);
}

static void
cpt_workbench_detail_class_init (CptWorkbenchDetailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_workbench_detail_finalize;
  g_type_ensure (CPT_TYPE_PART_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("reconciliation/workbench-detail.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, title);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, why);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, facts);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, lapsed);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, batch);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, parts);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, movement);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, payment);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchDetail, customer);
}

static void
cpt_workbench_detail_init (CptWorkbenchDetail *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
