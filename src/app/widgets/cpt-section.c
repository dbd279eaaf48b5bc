#include <string.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"

#define GATHERING_MS 300
#define DIALOG_DESK "cpt-desk"

typedef struct
{
  CptDesk *desk;
  char *id;
  guint gathering_id;
  void (*erased) (CptSection *self);
} CptSectionPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CptSection, cpt_section, ADW_TYPE_BIN)

static CptSectionPrivate *
get_private (gpointer self)
{
  return cpt_section_get_instance_private (self);
}

GtkWidget *
cpt_section_new (GType type, CptDesk *desk)
{
  GtkWidget *self = g_object_new (type, NULL);

  g_set_object (&get_private (self)->desk, desk);
  return self;
}

CptDesk *
cpt_section_get_desk (gpointer self)
{
  return get_private (self)->desk;
}

CptDesk *
cpt_widget_get_desk (gpointer widget)
{
  GtkWidget *section = gtk_widget_get_ancestor (widget, CPT_TYPE_SECTION);

  if (section != NULL)
    return cpt_section_get_desk (section);
  return gtk_widget_get_root (widget) != NULL
             ? g_object_get_data (G_OBJECT (gtk_widget_get_root (widget)), DIALOG_DESK)
             : NULL;
}

void
cpt_dialog_set_desk (gpointer dialog, CptDesk *desk)
{
  g_object_set_data_full (dialog, DIALOG_DESK, g_object_ref (desk), g_object_unref);
}

gpointer
cpt_widget_get_client (gpointer widget, CptServiceId service)
{
  return cpt_desk_get_client (cpt_widget_get_desk (widget), service);
}

gboolean
cpt_widget_is_dropped (gpointer widget)
{
  return gtk_widget_get_root (widget) == NULL;
}

void
cpt_section_set_id (gpointer self, const char *id)
{
  cpt_text_replace (&get_private (self)->id, id);
  cpt_tell_tab (self);
}

void
cpt_tell_tab (gpointer widget)
{
  if (!cpt_widget_is_dropped (widget))
    gtk_widget_activate_action (widget, "tab.changed", NULL);
}

const char *
cpt_section_get_id (CptSection *self)
{
  return get_private (self)->id;
}

void
cpt_section_set_badge (GtkWidget *window, const char *section, guint count)
{
  gtk_widget_activate_action (window, "win.set-badge", "(su)", section, count);
}

char *
cpt_location_dup_icon_name (const char *location)
{
  return location != NULL
             ? g_strdup_printf ("comptoir-%.*s-symbolic", (int) strcspn (location, "/"), location)
             : g_strdup ("go-next-symbolic");
}

void
cpt_section_refresh (CptSection *self)
{
  if (CPT_SECTION_GET_CLASS (self)->refresh != NULL)
    CPT_SECTION_GET_CLASS (self)->refresh (self);
}

static void
erased_cb (CptSection *self)
{
  if (!cpt_widget_is_dropped (self))
    get_private (self)->erased (self);
}

static void
entry_changed_cb (CptSection *self, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "action", "user-close") && cpt_record_is (entry, "outcome", "done"))
    erased_cb (self);
}

void
cpt_section_follow_erasures (gpointer self, void (*erased) (CptSection *self))
{
  get_private (self)->erased = erased;
  g_signal_connect_object (cpt_desk_get_journal (cpt_section_get_desk (self)), "changed",
                           G_CALLBACK (entry_changed_cb), self, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (cpt_section_get_desk (self), "erasures", G_CALLBACK (erased_cb), self);
}

static gboolean
gathered_cb (gpointer self)
{
  get_private (self)->gathering_id = 0;
  CPT_SECTION_GET_CLASS (self)->catch_up (self);
  return G_SOURCE_REMOVE;
}

void
cpt_section_catch_up_soon (gpointer self)
{
  if (get_private (self)->gathering_id == 0 && !cpt_widget_is_dropped (self))
    get_private (self)->gathering_id = g_timeout_add (GATHERING_MS, gathered_cb, self);
}

static void
cpt_section_unroot (GtkWidget *widget)
{
  g_clear_handle_id (&get_private (widget)->gathering_id, g_source_remove);
  GTK_WIDGET_CLASS (cpt_section_parent_class)->unroot (widget);
}

static void
cpt_section_finalize (GObject *object)
{
  g_clear_object (&get_private (object)->desk);
  g_free (get_private (object)->id);
  G_OBJECT_CLASS (cpt_section_parent_class)->finalize (object);
}

static void
cpt_section_class_init (CptSectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_section_finalize;
  GTK_WIDGET_CLASS (klass)->unroot = cpt_section_unroot;
}

static void
cpt_section_init (CptSection *self)
{
}
