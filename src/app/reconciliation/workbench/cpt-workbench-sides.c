/* In a narrow window the Matching tab shows one of its two lists at a time. Both keep their selection. */

#include "app/reconciliation/workbench/cpt-workbench-private.h"

void
cpt_workbench_show_side (CptWorkbenchPage *self, CptWorkbenchSide shown)
{
  CptWorkbenchList *const *lists = self->lists[self->view];

  self->shown_side = shown;
  gtk_toggle_button_set_active (self->side_tabs[shown], TRUE);
  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES && lists[side] != NULL; side++)
    {
      gboolean shows = side == shown || !cpt_adaptive_is_narrow (self->adaptive);

      /* The page's keys work only while it has the focus. */
      if (!shows && cpt_widget_holds_focus (lists[side]))
        gtk_widget_grab_focus (GTK_WIDGET (self->side_tabs[shown]));
      gtk_widget_set_visible (GTK_WIDGET (lists[side]), shows);
      gtk_button_set_label (GTK_BUTTON (self->side_tabs[side]), cpt_workbench_list_get_title (lists[side]));
    }
}

void
cpt_workbench_show_list (CptWorkbenchPage *self, CptWorkbenchList *list)
{
  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES; side++)
    if (self->lists[self->view][side] == list)
      cpt_workbench_show_side (self, side);
}

CptWorkbenchSide
cpt_workbench_get_active_side (CptWorkbenchPage *self)
{
  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES; side++)
    if (cpt_widget_holds_focus (self->lists[self->view][side]))
      return side;
  return cpt_adaptive_is_narrow (self->adaptive) ? self->shown_side : self->side;
}

void
cpt_workbench_fit_sides (CptWorkbenchPage *self)
{
  cpt_workbench_show_side (self, cpt_workbench_get_active_side (self));
  cpt_workbench_follow (self);
}

static void
clicked_cb (CptWorkbenchPage *self, GtkToggleButton *tab)
{
  cpt_workbench_show_side (self, tab == self->side_tabs[CPT_SIDE_FIRST] ? CPT_SIDE_FIRST : CPT_SIDE_SECOND);
  cpt_workbench_list_focus_rows (self->lists[self->view][self->shown_side]);
}

void
cpt_workbench_add_side_tabs (CptWorkbenchPage *self)
{
  for (CptWorkbenchSide side = 0; side < CPT_N_SIDES; side++)
    {
      self->side_tabs[side] =
          g_object_new (GTK_TYPE_TOGGLE_BUTTON, "group", side > 0 ? self->side_tabs[0] : NULL, NULL);
      g_signal_connect_data (self->side_tabs[side], "clicked", G_CALLBACK (clicked_cb), self, NULL,
                             G_CONNECT_SWAPPED | G_CONNECT_AFTER);
      gtk_box_append (self->side_box, GTK_WIDGET (self->side_tabs[side]));
    }
}
