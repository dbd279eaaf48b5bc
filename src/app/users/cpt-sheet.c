#include "app/users/cpt-sheet.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-related-cases.h"
#include "app/widgets/cpt-widgets.h"
#include "features/cases/cpt-case-links.h"
#include "services/users/cpt-user.h"

void
cpt_sheet_present (gpointer widget, const char *title, GtkWidget *content)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *window = g_object_new (ADW_TYPE_WINDOW, "title", title, "default-width", 540, "resizable", FALSE,
                                    "content", box, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0), gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (window, keys);
  g_object_set (content, "margin-top", 16, "margin-bottom", 16, "margin-start", 16, "margin-end", 16, NULL);
  gtk_box_append (GTK_BOX (box), adw_header_bar_new ());
  gtk_box_append (GTK_BOX (box), content);
  cpt_dialog_set_desk (window, cpt_widget_get_desk (widget));
  cpt_present_dialog (window, widget);
}

void
cpt_sheet_present_summary (GtkWidget *widget, const char *title, gpointer record, const char *const *fields,
                           gpointer user)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 14);
  CptRelatedCases *cases = g_object_new (CPT_TYPE_RELATED_CASES, NULL);

  cpt_related_cases_set_within (cases, user);
  cpt_record_view_set_record (cases, record);
  gtk_box_append (GTK_BOX (box), cpt_summary_new (record, fields));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (cases));
  cpt_sheet_present (widget, title, box);
}

static void
present_holding (GtkWidget *widget, CptRecord *record, gpointer user)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  CPT_FOR_EACH_FIELD (field, record)
    if (field->compute == NULL)
      g_ptr_array_add (names, (gpointer) field->name);
  cpt_sheet_present_summary (widget, _ ("Details"), record, (const char *const *) names->pdata, user);
}

void
cpt_sheet_present_record (GtkWidget *widget, CptRecord *record)
{
  gpointer shown = CPT_IS_DETAIL (widget) ? cpt_detail_get_record (CPT_DETAIL (widget)) : NULL;

  present_holding (widget, record, CPT_IS_USER (shown) ? shown : NULL);
}

void
cpt_sheet_present_sought (GtkWidget *widget, gpointer user, const char *part)
{
  GListModel *holdings =
      cpt_record_get_list (user, g_str_has_prefix (part, "card/") ? "cards" : "sub-accounts");

  for (guint i = 0; i < g_list_model_get_n_items (holdings); i++)
    {
      g_autoptr (CptRecord) holding = g_list_model_get_item (holdings, i);
      g_autoptr (CptCaseLink) link = cpt_case_link_new_for (holding, user);

      if (link != NULL && g_str_has_suffix (cpt_record_get_text (link, "location"), part))
        {
          present_holding (widget, holding, user);
          return;
        }
    }
  cpt_toast (widget, _ ("The user no longer has this card or account"));
}
