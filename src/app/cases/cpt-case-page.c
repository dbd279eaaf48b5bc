#include "app/cases/cpt-case-page.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-case-actions.h"
#include "app/cases/cpt-case-attachments.h"
#include "app/cases/cpt-case-history.h"
#include "app/cases/cpt-case-note-box.h"
#include "app/cases/cpt-case-rows.h"
#include "app/freeze/cpt-freeze-bar.h"
#include "app/freeze/cpt-freeze-form.h"
#include "app/users/cpt-dossier-dialog.h"
#include "app/widgets/cpt-view-log.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/cases/cpt-cases.h"
#include "features/letters/cpt-letter-rules.h"

struct _CptCasePage
{
  CptDetail parent_instance;
  CptPanel *panel;
  CptErrorBar *read_bar;
  GtkWidget *pause;
  CptErrorBar *state_bar;
  CptFreezeBar *freeze_bar;
  GtkWidget *freeze_button;
  GtkWidget *buttons;
  GtkWidget *open_buttons;
  GtkWidget *reopen_button;
  GtkWidget *take_button;
  GtkWidget *letter_button;
  GtkWidget *tools;
  GtkWidget *dossier_button;
  GtkWidget *deadlines;
  GtkWidget *description;
  GtkWidget *conclusion;
  GtkBox *checklist;
  GtkBox *links;
  GtkBox *files;
  AdwBin *note;

  char *id;
  GCancellable *reading;
};

G_DEFINE_FINAL_TYPE (CptCasePage, cpt_case_page, CPT_TYPE_DETAIL)

static CptFullCase *
get_case (CptCasePage *self)
{
  return cpt_detail_get_record (CPT_DETAIL (self));
}

static void
dossier_cb (CptCasePage *self)
{
  cpt_dossier_dialog_present_for_case (self, get_case (self));
}

/* The buttons of other features are in the box "tools" of page.ui. This is called whenever @shown is another
 * case, or has changed: each of them shows or hides here. */
static void
update_tools (CptCasePage *self, CptFullCase *shown)
{
  gboolean has_tool = FALSE;

  gtk_widget_set_visible (self->dossier_button, cpt_case_get_kind (shown) == CPT_CASE_DATA_ACCESS &&
                                                    cpt_record_has (shown, "user-id"));
  /* Once the customer is frozen, the bar offers what is left to do. */
  gtk_widget_set_visible (self->freeze_button, cpt_freeze_is_part_of (shown) &&
                                                   !gtk_widget_get_visible (GTK_WIDGET (self->freeze_bar)));
  gtk_widget_set_visible (self->letter_button, cpt_case_may_have_letter (shown));
  for (GtkWidget *tool = gtk_widget_get_first_child (self->tools); tool != NULL;
       tool = gtk_widget_get_next_sibling (tool))
    has_tool |= gtk_widget_get_visible (tool);
  gtk_widget_set_visible (self->tools, has_tool);
}

static void
frozen_cb (CptCasePage *self)
{
  if (get_case (self) != NULL)
    update_tools (self, get_case (self));
}

static void
update_state (CptCasePage *self, CptFullCase *shown)
{
  g_autofree char *day = cpt_record_format (shown, "put-off-until");
  g_autofree char *put_off = g_strdup_printf (_ ("Put off until %s."), day);
  gboolean is_closed = cpt_case_is_closed (shown);
  gboolean had_focus = cpt_widget_holds_focus (self->buttons) || gtk_widget_is_focus (self->take_button) ||
                       cpt_widget_holds_focus (self->pause);

  if (cpt_record_get_date (shown, "put-off-until") > cpt_date_today ())
    cpt_error_bar_show_note (self->state_bar, put_off);
  else if (cpt_record_is (shown, "state", "waiting"))
    cpt_error_bar_show_note (self->state_bar, cpt_record_has (shown, "due")
                                                  ? _ ("Awaiting a reply. The deadline still runs.")
                                                  : _ ("Awaiting a reply."));
  else
    cpt_error_bar_show_note (self->state_bar, NULL);
  gtk_widget_set_visible (self->pause, gtk_widget_get_visible (GTK_WIDGET (self->state_bar)));
  gtk_widget_set_visible (self->open_buttons, !is_closed);
  gtk_widget_set_visible (self->reopen_button, is_closed);
  gtk_widget_set_visible (self->take_button, !is_closed && !cpt_record_has (shown, "owner"));
  cpt_case_actions_update (self);

  /* The button that was pressed may be gone. */
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  if (had_focus && (focus == NULL || !gtk_widget_is_visible (focus)))
    gtk_widget_child_focus (self->buttons, GTK_DIR_TAB_FORWARD);
}

static void
show_case (CptCasePage *self, CptFullCase *fresh)
{
  g_autoptr (CptFullCase) before = get_case (self) != NULL ? cpt_record_copy (get_case (self)) : NULL;
  g_autoptr (CptFullCase) copy = cpt_record_copy (fresh);
  const char *user_id = cpt_record_get_text (fresh, "user-id");
  CptDesk *desk = cpt_widget_get_desk (self);

  if (before != NULL)
    cpt_record_update (get_case (self), fresh);
  else
    {
      cpt_detail_set_record (CPT_DETAIL (self), copy);
      adw_bin_set_child (self->note, cpt_case_note_box_new (desk, copy));
    }
  if (user_id != NULL && (before == NULL || !cpt_record_is (before, "user-id", user_id)))
    cpt_log_customer_view (self, desk, user_id);
  if (before == NULL || !cpt_record_field_equal (before, fresh, "links"))
    cpt_case_show_links (self->links, fresh);
  if (before == NULL || !cpt_record_field_equal (before, fresh, "files"))
    cpt_case_show_files (self->files, fresh);
  cpt_case_show_checklist (self->checklist, fresh);
  gtk_widget_set_visible (self->deadlines, cpt_record_has (fresh, "due"));
  gtk_widget_set_visible (self->description, cpt_record_has (fresh, "description"));
  gtk_widget_set_visible (self->conclusion, cpt_case_is_closed (fresh));
  cpt_freeze_bar_follow (self->freeze_bar, cpt_freeze_is_part_of (fresh) ? user_id : NULL);
  update_state (self, get_case (self));
  update_tools (self, get_case (self));
  cpt_panel_show_content (self->panel);
}

void
cpt_case_page_update (CptCasePage *self, gpointer changed)
{
  if (cpt_widget_is_dropped (self) || !cpt_record_is (changed, "id", self->id))
    return;
  cpt_error_bar_show_error (self->read_bar, NULL);
  if (get_case (self) == NULL ||
      cpt_record_get_int (changed, "version") >= cpt_record_get_int (get_case (self), "version"))
    show_case (self, changed);
}

static void
forget_case (CptCasePage *self)
{
  cpt_widget_pass_focus (self, GTK_DIR_TAB_BACKWARD);
  adw_bin_set_child (self->note, NULL);
  cpt_detail_set_record (CPT_DETAIL (self), NULL);
  cpt_case_actions_update (self);
}

static void
read_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptCasePage *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) fresh = cpt_cases_get_finish (result, &error);

  if (cpt_error_is_cancelled (error) || cpt_widget_is_dropped (self))
    return;
  if (fresh != NULL)
    {
      cpt_text_replace (&self->id, cpt_record_get_text (fresh, "id"));
      cpt_case_page_update (self, fresh);
    }
  else if (g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    {
      forget_case (self);
      cpt_panel_show_message (self->panel, "system-search-symbolic", _ ("No such case"), error->message);
    }
  else if (get_case (self) != NULL)
    cpt_error_bar_show_error (self->read_bar, error);
  else
    cpt_panel_show_error (self->panel, error);
}

void
cpt_case_page_refresh (CptCasePage *self)
{
  if (self->id != NULL && !cpt_widget_is_dropped (self))
    cpt_cases_get_async (cpt_widget_get_desk (self), self->id, cpt_cancellable_renew (&self->reading),
                         read_cb, self);
}

void
cpt_case_page_show (CptCasePage *self, const char *id)
{
  if (cpt_text_replace (&self->id, id))
    {
      forget_case (self);
      cpt_panel_show_loading (self->panel);
    }
  cpt_case_page_refresh (self);
}

static void
freeze_cb (CptCasePage *self)
{
  cpt_freeze_form_present_for_case (self, get_case (self));
}

static void
note_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gtk_widget_grab_focus (adw_bin_get_child (CPT_CASE_PAGE (widget)->note));
}

static void
cpt_case_page_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_CASE_PAGE (object)->reading);
  g_clear_pointer (&CPT_CASE_PAGE (object)->id, g_free);
  G_OBJECT_CLASS (cpt_case_page_parent_class)->dispose (object);
}

static void
cpt_case_page_class_init (CptCasePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_case_page_dispose;
  gtk_widget_class_install_action (widget_class, "case.note", NULL, note_action);
  cpt_case_attachments_install (widget_class);
  cpt_case_actions_install (widget_class);
  g_type_ensure (CPT_TYPE_CASE_HISTORY);
  g_type_ensure (CPT_TYPE_FREEZE_BAR);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, panel);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, read_bar);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, pause);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, state_bar);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, freeze_bar);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, freeze_button);
  gtk_widget_class_bind_template_callback (widget_class, freeze_cb);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, buttons);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, open_buttons);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, reopen_button);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, take_button);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, letter_button);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, tools);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, dossier_button);
  gtk_widget_class_bind_template_callback (widget_class, dossier_cb);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, deadlines);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, description);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, conclusion);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, checklist);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, links);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, files);
  gtk_widget_class_bind_template_child (widget_class, CptCasePage, note);
  gtk_widget_class_bind_template_callback (widget_class, cpt_case_page_refresh);
}

static void
cpt_case_page_init (CptCasePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self, CPT_DETAIL (self), "case.note", NULL);
  g_signal_connect_object (self->freeze_bar, "notify::visible", G_CALLBACK (frozen_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_case_actions_update (self);
}
