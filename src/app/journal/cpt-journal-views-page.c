#include "app/journal/cpt-journal-views-page.h"

#include "app/journal/cpt-customer-names.h"
#include "app/widgets/cpt-view-log.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "store/shared/cpt-journal-views.h"

struct _CptJournalViewsPage
{
  GtkBox parent_instance;
  GtkEditable *search;
  CptRecordList *list;
  gboolean is_following;
};

G_DEFINE_FINAL_TYPE (CptJournalViewsPage, cpt_journal_views_page, GTK_TYPE_BOX)

static void
catch_up (CptJournalViewsPage *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    cpt_paged_list_refresh (CPT_PAGED_LIST (cpt_record_list_get_model (self->list)));
}

/* A note is a view too. */
static void
follow (CptJournalViewsPage *self, CptDesk *desk)
{
  if (self->is_following)
    return;
  self->is_following = TRUE;
  g_signal_connect_object (desk, "news::views", G_CALLBACK (catch_up), self, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "notes", G_CALLBACK (catch_up), self);
}

void
cpt_journal_views_page_reload (CptJournalViewsPage *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  g_autofree char *typed = cpt_text_clean (gtk_editable_get_text (self->search));
  const char *user_id = *typed != '\0' ? typed : NULL;
  g_autoptr (CptPagedList) views =
      cpt_journal_list_views (cpt_desk_get_journal (cpt_widget_get_desk (self)), user_id);

  /* Only a list that has rows can be exported, so this is then an id of the journal's. */
  cpt_widget_set_export_customer (self, user_id);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (views), user_id != NULL);
  follow (self, cpt_widget_get_desk (self));
}

void
cpt_journal_views_page_set_customer (CptJournalViewsPage *self, const char *user_id)
{
  gtk_editable_set_text (self->search, user_id != NULL ? user_id : "");
}

void
cpt_journal_views_page_focus_filter (CptJournalViewsPage *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static char *
locate_cb (CptRecordList *list, CptJournalView *view)
{
  return cpt_record_has (view, "user-id")
             ? g_strconcat ("users/", cpt_record_get_text (view, "user-id"), NULL)
             : NULL;
}

static void
activated_cb (CptJournalViewsPage *self, CptJournalView *view)
{
  if (cpt_record_has (view, "user-id"))
    cpt_open (self, "users", cpt_record_get_text (view, "user-id"));
}

static void
cpt_journal_views_page_class_init (CptJournalViewsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("journal/views-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptJournalViewsPage, search);
  gtk_widget_class_bind_template_child (widget_class, CptJournalViewsPage, list);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_journal_views_page_reload);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
}

static void
cpt_journal_views_page_init (CptJournalViewsPage *self)
{
  GType type = CPT_TYPE_JOURNAL_VIEW;

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_add_column (self->list, type, "at", NULL, CPT_COLUMN_PLAIN);
  cpt_column_set_rank (cpt_record_list_add_column (self->list, type, "agent", NULL, CPT_COLUMN_PLAIN),
                       CPT_RANK_ALWAYS, 10);
  cpt_record_list_add_column (self->list, type, "action", NULL, CPT_COLUMN_EXPAND);
  cpt_customer_names_add_column (self->list, type, "user-id");
  cpt_column_set_rank (cpt_record_list_add_column (self->list, type, "exported", NULL, CPT_COLUMN_EXPAND), 1,
                       0);
  g_signal_connect (self, "map", G_CALLBACK (cpt_journal_views_page_reload), NULL);
}
