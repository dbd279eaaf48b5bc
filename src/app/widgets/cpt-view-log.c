#include "app/widgets/cpt-view-log.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-retry.h"
#include "app/widgets/cpt-widgets.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user.h"
#include "store/shared/cpt-journal-views.h"

void
cpt_widget_set_export_customer (gpointer widget, const char *user_id)
{
  g_object_set_data_full (widget, "export-customer", g_strdup (user_id), g_free);
}

char *
cpt_widget_dup_export_customer (gpointer widget)
{
  for (GtkWidget *outer = widget; outer != NULL; outer = gtk_widget_get_parent (outer))
    {
      const char *user_id = g_object_get_data (G_OBJECT (outer), "export-customer");
      gpointer record = CPT_IS_DETAIL (outer) ? cpt_detail_get_record (CPT_DETAIL (outer)) : NULL;

      if (user_id != NULL)
        return g_strdup (user_id);
      if (CPT_IS_USER (record))
        return g_strdup (cpt_record_get_text (record, "id"));
    }
  return NULL;
}

void
cpt_widget_set_export_holder (gpointer widget, CptRecord *holder)
{
  g_object_set_data_full (widget, "export-holder", holder, g_object_unref);
}

CptRecord *
cpt_widget_get_export_holder (gpointer widget)
{
  CptRecord *holder = NULL;

  for (GtkWidget *outer = widget; outer != NULL && holder == NULL; outer = gtk_widget_get_parent (outer))
    holder = g_object_get_data (G_OBJECT (outer), "export-holder");
  return holder;
}

typedef struct
{
  GtkWidget *widget;
  CptDesk *desk;
  CptViewAction action;
  CptExportSubject subject; /* while a cardholder's user is looked up */
} Logging;

/* The desk does not close before the view is stored. */
static Logging *
logging_new (gpointer widget, CptDesk *desk, CptViewAction action)
{
  const Logging logging = { g_object_ref (widget), g_object_ref (desk), action };

  cpt_desk_hold (desk);
  return g_memdup2 (&logging, sizeof logging);
}

static void
logging_free (Logging *logging)
{
  cpt_desk_release (logging->desk);
  g_object_unref (logging->desk);
  g_object_unref (logging->widget);
  g_free (logging);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Logging, logging_free)

/* A dialog at each opening of a customer would stop all work, so that failure is only a toast. */
static void
say_not_logged (const Logging *logging, const GError *error)
{
  if (logging->action == CPT_VIEW_EXPORT)
    {
      cpt_show_error (logging->widget, _ ("The export was made, but is not in the journal"), error);
      return;
    }
  g_message ("%s", error->message);
  if (!cpt_banner_explains (logging->desk, error))
    cpt_toast (logging->widget, _ ("This access was not recorded in the journal"));
}

static void
logged_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Logging) logging = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_journal_add_view_finish (result, &error))
    say_not_logged (logging, error);
  else
    cpt_desk_announce (logging->desk, "views");
}

static void
log_view (gpointer widget, CptDesk *desk, CptViewAction action, const char *user_id, const char *subject)
{
  cpt_journal_add_view_async (cpt_desk_get_journal (desk), action, user_id, subject, logged_cb,
                              logging_new (widget, desk, action));
}

void
cpt_export_log (gpointer widget, CptDesk *desk, CptExportSubject subject, const char *user_id)
{
  if (desk != NULL)
    log_view (widget, desk, CPT_VIEW_EXPORT, user_id, cpt_export_subjects[subject].word);
}

void
cpt_log_customer_view (gpointer widget, CptDesk *desk, const char *user_id)
{
  log_view (widget, desk, CPT_VIEW_OPEN, user_id, NULL);
}

static void
linked_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Logging) logging = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *user_id = cpt_cardholders_find_customer_finish (result, &error);

  if (logging->action == CPT_VIEW_EXPORT)
    cpt_export_log (logging->widget, logging->desk, logging->subject, user_id);
  else if (user_id != NULL)
    cpt_log_customer_view (logging->widget, logging->desk, user_id);
  else if (error != NULL)
    say_not_logged (logging, error);
}

void
cpt_log_cardholder_view (gpointer widget, CptDesk *desk, const char *holder_id)
{
  cpt_cardholders_find_customer_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS), holder_id, NULL,
                                       linked_cb, logging_new (widget, desk, CPT_VIEW_OPEN));
}

void
cpt_export_log_for_cardholder (gpointer widget, CptDesk *desk, CptExportSubject subject,
                               const char *holder_id)
{
  Logging *logging = logging_new (widget, desk, CPT_VIEW_EXPORT);

  logging->subject = subject;
  cpt_cardholders_find_customer_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS), holder_id, NULL,
                                       linked_cb, logging);
}
