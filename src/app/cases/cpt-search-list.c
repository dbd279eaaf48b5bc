#include "app/cases/cpt-search-list.h"

#include "core/cpt-text.h"
#include "record/cpt-paged-list.h"

struct _CptSearchList
{
  GtkBox parent_instance;
  GtkEditable *entry;
  CptRecordList *list;
  GtkWidget *fallback_button;
  GtkLabel *fallback_label;

  char *text; /* that the rows are for */
  gboolean picks_first;
  gboolean keeps_fallback;
  CptRecord *fallback; /* (nullable) */
};

enum
{
  SIGNAL_SEARCH,
  SIGNAL_SELECTED,
  SIGNAL_ACTIVATED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (CptSearchList, cpt_search_list, GTK_TYPE_BOX)

static void
selected_cb (CptSearchList *self, CptRecord *record)
{
  g_signal_emit (self, signals[SIGNAL_SELECTED], 0, record);
}

static void
activated_cb (CptSearchList *self, CptRecord *record)
{
  self->picks_first = FALSE;
  g_signal_emit (self, signals[SIGNAL_ACTIVATED], 0, record);
}

static void
fallback_cb (CptSearchList *self)
{
  activated_cb (self, self->fallback);
}

static void
rows_changed_cb (CptSearchList *self)
{
  GListModel *rows = cpt_record_list_get_model (self->list);
  g_autoptr (CptRecord) first = rows != NULL && self->picks_first ? g_list_model_get_item (rows, 0) : NULL;
  gboolean has_failed = CPT_IS_PAGED_LIST (rows) && cpt_paged_list_get_error (CPT_PAGED_LIST (rows)) != NULL;

  gtk_widget_set_visible (self->fallback_button,
                          (has_failed || self->keeps_fallback) && self->fallback != NULL);
  if (first != NULL)
    activated_cb (self, first);
  else if (self->picks_first && gtk_widget_get_visible (self->fallback_button))
    gtk_widget_grab_focus (self->fallback_button);
}

void
cpt_search_list_set_rows (CptSearchList *self, GListModel *rows)
{
  cpt_record_list_set_model (self->list, rows, !cpt_text_is_empty (self->text));
  if (CPT_IS_PAGED_LIST (rows))
    g_signal_connect_object (rows, "state-changed", G_CALLBACK (rows_changed_cb), self, G_CONNECT_SWAPPED);
  rows_changed_cb (self);
}

void
cpt_search_list_set_fallback (CptSearchList *self, const char *label, gpointer record)
{
  gtk_label_set_text (self->fallback_label, label);
  cpt_widget_set_name (self->fallback_button, label);
  g_set_object (&self->fallback, record);
}

void
cpt_search_list_keep_fallback (CptSearchList *self)
{
  self->keeps_fallback = TRUE;
  cpt_widget_set_class (self->fallback_label, "personal", FALSE);
  rows_changed_cb (self);
}

void
cpt_search_list_search (CptSearchList *self)
{
  g_free (self->text);
  self->text = cpt_text_clean (gtk_editable_get_text (self->entry));
  g_signal_emit (self, signals[SIGNAL_SEARCH], 0, self->text);
}

static void
typed_cb (CptSearchList *self)
{
  g_autofree char *text = cpt_text_clean (gtk_editable_get_text (self->entry));

  if (g_strcmp0 (text, self->text) == 0)
    return;
  self->picks_first = FALSE;
  cpt_search_list_search (self);
}

/* With nothing typed, the first row would be anyone. */
static void
entered_cb (CptSearchList *self)
{
  typed_cb (self);
  self->picks_first = *self->text != '\0';
  rows_changed_cb (self);
}

CptRecordList *
cpt_search_list_get_list (CptSearchList *self)
{
  return self->list;
}

CptSearchList *
cpt_search_list_new (const char *prompt)
{
  CptSearchList *self = g_object_new (CPT_TYPE_SEARCH_LIST, NULL);

  g_object_set (self->entry, "placeholder-text", prompt, NULL);
  cpt_widget_set_name (self->entry, prompt);
  return self;
}

static gboolean
cpt_search_list_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (CPT_SEARCH_LIST (widget)->entry));
}

static void
cpt_search_list_finalize (GObject *object)
{
  g_free (CPT_SEARCH_LIST (object)->text);
  g_clear_object (&CPT_SEARCH_LIST (object)->fallback);
  G_OBJECT_CLASS (cpt_search_list_parent_class)->finalize (object);
}

static guint
add_signal (const char *name, GType argument)
{
  return g_signal_new (name, CPT_TYPE_SEARCH_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                       argument);
}

static void
cpt_search_list_class_init (CptSearchListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_search_list_finalize;
  widget_class->grab_focus = cpt_search_list_grab_focus;
  signals[SIGNAL_SEARCH] = add_signal ("search", G_TYPE_STRING);
  signals[SIGNAL_SELECTED] = add_signal ("selected", CPT_TYPE_RECORD);
  signals[SIGNAL_ACTIVATED] = add_signal ("activated", CPT_TYPE_RECORD);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/search-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSearchList, entry);
  gtk_widget_class_bind_template_child (widget_class, CptSearchList, list);
  gtk_widget_class_bind_template_child (widget_class, CptSearchList, fallback_button);
  gtk_widget_class_bind_template_child (widget_class, CptSearchList, fallback_label);
  gtk_widget_class_bind_template_callback (widget_class, typed_cb);
  gtk_widget_class_bind_template_callback (widget_class, entered_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, fallback_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_search_list_search);
}

static void
cpt_search_list_init (CptSearchList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
