#include "app/statements/cpt-import-line.h"

#include "app/widgets/cpt-widgets.h"
#include "store/library/cpt-library-file.h"

struct _CptImportLine
{
  CptDetail parent_instance;
  GtkWidget *sentence, *warnings, *preview, *compare;
};

static guint question_opened_signal;

G_DEFINE_FINAL_TYPE (CptImportLine, cpt_import_line, CPT_TYPE_DETAIL)

static void
record_changed_cb (CptImportLine *self)
{
  CptImportReport *report = cpt_detail_get_record (CPT_DETAIL (self));
  g_autofree char *sentence = report != NULL ? cpt_import_report_describe (report) : NULL;
  /* The line is headed by its file, so the warnings do not name it again. */
  g_autofree char *warnings =
      report != NULL ? cpt_library_notices_join (cpt_record_get_list (report, "warnings")) : NULL;

  cpt_label_show (self->sentence, sentence);
  cpt_label_show (self->warnings, warnings);
  gtk_widget_set_visible (self->preview,
                          report != NULL && cpt_record_has (report, "uri") &&
                              cpt_record_get_choice (report, "outcome") == CPT_IMPORT_QUESTION);
  gtk_widget_set_visible (self->compare, report != NULL && cpt_import_report_get_conflict_id (report) != 0);
}

static void
preview_cb (CptImportLine *self)
{
  g_signal_emit (self, question_opened_signal, 0, cpt_detail_get_record (CPT_DETAIL (self)));
}

static void
compare_cb (CptImportLine *self)
{
  g_autofree char *id =
      g_strdup_printf ("conflict/%" G_GINT64_FORMAT,
                       cpt_import_report_get_conflict_id (cpt_detail_get_record (CPT_DETAIL (self))));

  cpt_open (self, "statements", id);
}

static void
cpt_import_line_class_init (CptImportLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  question_opened_signal = g_signal_new ("question-opened", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/import-line.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptImportLine, sentence);
  gtk_widget_class_bind_template_child (widget_class, CptImportLine, warnings);
  gtk_widget_class_bind_template_child (widget_class, CptImportLine, preview);
  gtk_widget_class_bind_template_child (widget_class, CptImportLine, compare);
  gtk_widget_class_bind_template_callback (widget_class, preview_cb);
  gtk_widget_class_bind_template_callback (widget_class, compare_cb);
}

static void
cpt_import_line_init (CptImportLine *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "notify::record", G_CALLBACK (record_changed_cb), NULL);
  record_changed_cb (self);
}
