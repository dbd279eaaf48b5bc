#include "app/users/cpt-customer-view-log.h"

#include <glib/gi18n.h>

#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"

typedef struct
{
  GtkWidget *widget;
  CptDesk *desk;
} Logging;

/* The desk does not close before the view is stored. */
static Logging *
begin (gpointer widget, CptDesk *desk)
{
  const Logging logging = { g_object_ref (widget), g_object_ref (desk) };

  cpt_desk_hold (desk);
  return g_memdup2 (&logging, sizeof logging);
}

static void
end (Logging *logging)
{
  cpt_desk_release (logging->desk);
  g_object_unref (logging->desk);
  g_object_unref (logging->widget);
  g_free (logging);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Logging, end)

static void
say_not_logged (GtkWidget *widget, const GError *error)
{
  g_message ("%s", error->message);
  cpt_toast (widget, _ ("This access was not recorded in the journal"));
}

static void
logged_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Logging) logging = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_journal_add_view_finish (result, &error))
    say_not_logged (logging->widget, error);
}

void
cpt_log_customer_view (gpointer widget, CptDesk *desk, const char *user_id)
{
  cpt_journal_add_view_async (cpt_desk_get_journal (desk), CPT_VIEW_OPEN, user_id, NULL, logged_cb,
                              begin (widget, desk));
}

static void
linked_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Logging) logging = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *user_id = cpt_cardholders_find_customer_finish (result, &error);

  if (user_id != NULL)
    cpt_log_customer_view (logging->widget, logging->desk, user_id);
  else if (error != NULL)
    say_not_logged (logging->widget, error);
}

void
cpt_log_cardholder_view (gpointer widget, CptDesk *desk, const char *holder_id)
{
  cpt_cardholders_find_customer_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS), holder_id, NULL,
                                       linked_cb, begin (widget, desk));
}
