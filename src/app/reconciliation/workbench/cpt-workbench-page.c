#include <glib/gi18n.h>

#include "app/reconciliation/workbench/cpt-workbench-private.h"

static const struct
{
  const char *name;
  const char *label;
  CptListingKind kinds[CPT_N_SIDES];
} views[] = {
  [CPT_VIEW_OPEN] = { "open", N_ ("To match"), { CPT_LISTING_MOVEMENTS, CPT_LISTING_ENTRIES } },
  [CPT_VIEW_PROPOSALS] = { "proposals", N_ ("Proposals"), { CPT_LISTING_PROPOSALS, CPT_LISTING_MEMBERS } },
  [CPT_VIEW_DONE] = { "done", N_ ("Matched and explained"), { CPT_LISTING_SETTLED, CPT_LISTING_MEMBERS } },
};

G_DEFINE_FINAL_TYPE (CptWorkbenchPage, cpt_workbench_page, CPT_TYPE_RECONCILIATION_PAGE)

const char *
cpt_workbench_name_view (CptWorkbenchView view)
{
  return views[view].name;
}

CptWorkbenchRows *
cpt_workbench_get_rows (CptWorkbenchPage *self, CptWorkbenchSide side)
{
  return cpt_workbench_list_get_rows (self->lists[self->view][side]);
}

/* The number is a label of its own, so that the button keeps its name. */
static void
show_count (GtkToggleButton *button, guint count)
{
  g_autofree char *text = cpt_format_count (count);

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (gtk_button_get_child (GTK_BUTTON (button)))),
                      text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

static void
give_count (GtkToggleButton *button, const char *label)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "spacing", 6, NULL);

  gtk_box_append (box, gtk_label_new (label));
  gtk_box_append (
      box, g_object_new (GTK_TYPE_LABEL, "css-classes", (const char *[]){ "count", "numeric", NULL }, NULL));
  gtk_button_set_child (GTK_BUTTON (button), GTK_WIDGET (box));
  cpt_widget_set_name (button, label);
}

void
cpt_workbench_show_counts (CptWorkbenchPage *self, const CptListing *listing)
{
  guint n_clear = listing->confirmations != NULL ? listing->confirmations->len : 0;
  g_autofree char *label = g_strdup_printf (
      ngettext ("Confirm %u clear proposal", "Confirm %u clear proposals", n_clear), n_clear);

  show_count (self->tabs[CPT_VIEW_OPEN], listing->counts.open);
  show_count (self->tabs[CPT_VIEW_PROPOSALS], listing->counts.proposals);
  show_count (self->tabs[CPT_VIEW_DONE], listing->counts.settled);
  show_count (self->only_set_aside, listing->counts.set_aside);
  gtk_button_set_label (self->confirm_clear, label);
  gtk_widget_set_visible (GTK_WIDGET (self->confirm_clear), n_clear > 0);
}

/* The agent has gone on: neither Back nor a later board is to bring back what was opened before. */
static void
note_view (CptWorkbenchPage *self)
{
  guint32 account = cpt_reconciliation_page_get_account (self);
  const CptItems *items = cpt_board_get_items (cpt_reconciliation_page_get_board (self));
  g_autofree char *id = account != CPT_NO_ACCOUNT && self->view == CPT_VIEW_OPEN
                            ? g_strconcat ("account/", cpt_items_get_account (items, account)->key, NULL)
                            : g_strdup (views[self->view].name);

  g_clear_pointer (&self->sought, g_free);
  cpt_reconciliation_page_set_id (self, id);
}

static void
picked_cb (CptWorkbenchPage *self, CptWorkbenchRows *rows)
{
  self->side = rows == cpt_workbench_get_rows (self, CPT_SIDE_FIRST) ? CPT_SIDE_FIRST : CPT_SIDE_SECOND;
  self->is_picked = TRUE;
  if (self->view != CPT_VIEW_OPEN && self->side == CPT_SIDE_FIRST)
    cpt_workbench_rows_select (cpt_workbench_get_rows (self, CPT_SIDE_SECOND), NULL);
  note_view (self);
  cpt_workbench_follow (self);
}

static void
build_view (CptWorkbenchPage *self)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);

  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES; side++)
    {
      CptWorkbenchList *list = self->lists[self->view][side] =
          cpt_workbench_list_new (views[self->view].kinds[side]);

      g_signal_connect_object (list, "listed", G_CALLBACK (cpt_workbench_follow), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (list, "activated", G_CALLBACK (cpt_workbench_activate_row), self,
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (cpt_workbench_list_get_rows (list), "picked", G_CALLBACK (picked_cb), self,
                               G_CONNECT_SWAPPED);
      g_signal_connect_object (list, "entering", G_CALLBACK (cpt_workbench_show_list), self,
                               G_CONNECT_SWAPPED);
      gtk_box_append (box, GTK_WIDGET (list));
    }
  gtk_stack_add_named (self->views, GTK_WIDGET (box), views[self->view].name);
}

static void
show_view (CptWorkbenchPage *self)
{
  CptBoard *board = cpt_reconciliation_page_get_board (self);
  gboolean is_open = self->view == CPT_VIEW_OPEN;

  if (self->lists[self->view][CPT_SIDE_FIRST] == NULL)
    build_view (self);
  cpt_stack_show (self->stack, cpt_items_get_length (cpt_board_get_items (board)) > 0 ? "bench" : "empty");
  cpt_stack_show (self->views, views[self->view].name);
  cpt_workbench_show_side (self, self->shown_side);
  gtk_widget_set_visible (GTK_WIDGET (self->only_set_aside), is_open);
  for (CptWorkbenchSide side = 0; side < (is_open ? CPT_N_SIDES : CPT_SIDE_SECOND); side++)
    cpt_workbench_list_show (self->lists[self->view][side], board, cpt_reconciliation_page_get_account (self),
                             CPT_NO_ITEM, is_open && gtk_toggle_button_get_active (self->only_set_aside));
  cpt_workbench_follow (self);
}

static void
view_toggled_cb (CptWorkbenchPage *self, GtkToggleButton *tab)
{
  for (CptWorkbenchView view = 0; view < CPT_N_VIEWS; view++)
    if (self->tabs[view] == tab && gtk_toggle_button_get_active (tab))
      {
        self->view = view;
        self->shown_side = CPT_SIDE_FIRST;
        note_view (self);
        show_view (self);
      }
}

static void
view_clicked_cb (CptWorkbenchPage *self)
{
  cpt_workbench_enter (self, self->view);
}

static void
update (CptReconciliationPage *page)
{
  show_view (CPT_WORKBENCH_PAGE (page));
  cpt_workbench_seek_again (CPT_WORKBENCH_PAGE (page));
}

static void
focus_filter (CptReconciliationPage *page)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (page);
  CptWorkbenchList *const *lists = self->lists[self->view];
  gboolean is_second = cpt_widget_holds_focus (lists[CPT_SIDE_SECOND]) ||
                       !gtk_widget_get_visible (GTK_WIDGET (lists[CPT_SIDE_FIRST]));

  cpt_workbench_list_focus_filter (lists[is_second ? CPT_SIDE_SECOND : CPT_SIDE_FIRST]);
}

static void
cpt_workbench_page_dispose (GObject *object)
{
  CptWorkbenchPage *self = CPT_WORKBENCH_PAGE (object);

  cpt_workbench_forget_last (self);
  g_clear_handle_id (&self->pause_id, g_source_remove);
  g_clear_pointer (&self->pick, cpt_pick_free);
  g_clear_pointer (&self->sought, g_free);
  g_clear_pointer (&self->sought_among, cpt_items_unref);
  G_OBJECT_CLASS (cpt_workbench_page_parent_class)->dispose (object);
}

static void
cpt_workbench_page_class_init (CptWorkbenchPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptReconciliationPageClass *page_class = CPT_RECONCILIATION_PAGE_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_workbench_page_dispose;
  page_class->update = update;
  page_class->open = cpt_workbench_open;
  page_class->focus_filter = focus_filter;
  cpt_workbench_install_actions (widget_class);
  g_type_ensure (CPT_TYPE_WORKBENCH_BAR);
  g_type_ensure (CPT_TYPE_WORKBENCH_DETAIL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/workbench.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, stack);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, views);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, tab_box);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, only_set_aside);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, confirm_clear);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, bar);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, verdict);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, detail);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, adaptive);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, side_box);
  gtk_widget_class_bind_template_child (widget_class, CptWorkbenchPage, foot);
  gtk_widget_class_bind_template_callback (widget_class, cpt_workbench_fit_sides);
  gtk_widget_class_bind_template_callback (widget_class, show_view);
}

static void
cpt_workbench_page_init (CptWorkbenchPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_workbench_add_side_tabs (self);
  cpt_toasts_keep_above (self->foot);
  cpt_record_page_declare (self, NULL, "bench.annotate", "bench.print");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "bench.print", FALSE);
  give_count (self->only_set_aside, _ ("Only set aside"));
  for (CptWorkbenchView view = 0; view < CPT_N_VIEWS; view++)
    {
      self->tabs[view] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "group", view > 0 ? self->tabs[0] : NULL,
                                       "active", view == 0, NULL);
      give_count (self->tabs[view], _ (views[view].label));
      g_signal_connect_swapped (self->tabs[view], "toggled", G_CALLBACK (view_toggled_cb), self);
      g_signal_connect_data (self->tabs[view], "clicked", G_CALLBACK (view_clicked_cb), self, NULL,
                             G_CONNECT_SWAPPED | G_CONNECT_AFTER);
      gtk_box_append (self->tab_box, GTK_WIDGET (self->tabs[view]));
    }
}
