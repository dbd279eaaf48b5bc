#include "app/shell/cpt-tab.h"

#include <glib/gi18n.h>
#include <string.h>

#include "app/shell/cpt-sections.h"
#include "app/widgets/cpt-widgets.h"

#define HISTORY_LENGTH 50

struct _CptTab
{
  AdwBin parent_instance;
  GtkStack *sections;
  CptDesk *desk; /* (nullable) */
  const CptSectionInfo *info;
  GQueue history;
  guint telling_id;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptTab, cpt_tab, ADW_TYPE_BIN)

const CptSectionInfo *
cpt_tab_get_section_info (CptTab *self)
{
  return self->info;
}

CptSection *
cpt_tab_get_section (CptTab *self)
{
  GtkWidget *page = gtk_stack_get_visible_child (self->sections);

  return CPT_IS_SECTION (page) ? CPT_SECTION (page) : NULL;
}

char *
cpt_tab_dup_location (CptTab *self)
{
  CptSection *section = cpt_tab_get_section (self);

  return self->info != NULL
             ? g_strjoin ("/", self->info->name, section != NULL ? cpt_section_get_id (section) : NULL, NULL)
             : NULL;
}

/* Would show if its tab did. */
static gboolean
is_in_view (GtkWidget *widget)
{
  return gtk_widget_get_visible (widget) && gtk_widget_get_child_visible (widget) &&
         !CPT_IS_RECORD_LIST (widget);
}

static gboolean
find_headline (GtkWidget *widget, gpointer user_data)
{
  const char **found = user_data;

  if (*found != NULL || !is_in_view (widget))
    return FALSE;
  if (!gtk_widget_has_css_class (widget, "headline"))
    return TRUE;

  GtkWidget *label = GTK_IS_LABEL (widget) ? widget : gtk_widget_get_first_child (widget);
  if (GTK_IS_LABEL (label) && *gtk_label_get_text (GTK_LABEL (label)) != '\0')
    *found = gtk_label_get_text (GTK_LABEL (label));
  return FALSE;
}

const char *
cpt_tab_get_headline (CptTab *self)
{
  const char *found = NULL;

  cpt_widget_walk (GTK_WIDGET (self), find_headline, &found);
  return found;
}

static gboolean
add_split (GtkWidget *widget, gpointer splits)
{
  if (CPT_IS_SPLIT (widget) && is_in_view (widget) && cpt_split_is_open (CPT_SPLIT (widget)))
    g_ptr_array_add (splits, widget);
  return is_in_view (widget);
}

/* Returns: (transfer container): the outermost first. */
static GPtrArray *
list_splits (CptTab *self)
{
  GPtrArray *splits = g_ptr_array_new ();

  cpt_widget_walk (GTK_WIDGET (self), add_split, splits);
  return splits;
}

CptSplit *
cpt_tab_get_split (CptTab *self)
{
  g_autoptr (GPtrArray) splits = list_splits (self);

  return splits->len > 0 ? splits->pdata[0] : NULL;
}

/* Returns: (transfer none) (nullable): the innermost one whose list gave way to a row that was picked. */
static CptSplit *
find_way_back (CptTab *self)
{
  g_autoptr (GPtrArray) splits = list_splits (self);

  for (guint i = splits->len; i > 0; i--)
    if (cpt_split_can_go_back (splits->pdata[i - 1]))
      return splits->pdata[i - 1];
  return NULL;
}

static GtkWidget *
make_set_up_page (const CptSectionInfo *info)
{
  g_autofree char *icon = cpt_location_dup_icon_name (info->name);
  GtkWidget *button = g_object_new (
      GTK_TYPE_BUTTON, "label", _ ("_Set up this service"), "use-underline", TRUE, "halign", GTK_ALIGN_CENTER,
      "css-classes", (const char *[]){ "pill", "suggested-action", NULL }, "action-target",
      g_variant_new_string (info->name), "action-name", "win.edit-profile", NULL);

  return g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", icon, "title", _ ("This service is not set up"),
                       "description", _ ("Add its address to the profile to use this section."), "child",
                       button, NULL);
}

/* Returns: whether it was built now. */
static gboolean
show_section (CptTab *self, const CptSectionInfo *info)
{
  gboolean is_new = gtk_stack_get_child_by_name (self->sections, info->name) == NULL;
  gboolean is_set_up = self->desk == NULL || cpt_desk_has_service (self->desk, info->service);

  if (is_new)
    gtk_stack_add_named (
        self->sections, is_set_up ? cpt_section_new (info->get_type (), self->desk) : make_set_up_page (info),
        info->name);
  cpt_stack_show (self->sections, info->name);
  self->info = info;
  g_signal_emit (self, changed_signal, 0);
  return is_new;
}

static gboolean
go_to (CptTab *self, const char *location)
{
  const CptSectionInfo *info = cpt_sections_find (location);
  const char *slash = strchr (location, '/');

  if (info == NULL || (self->desk == NULL && info != &cpt_statements_section_info))
    return FALSE;

  gboolean is_new = show_section (self, info);
  CptSection *section = cpt_tab_get_section (self);
  const CptSectionClass *klass = section != NULL ? CPT_SECTION_GET_CLASS (section) : NULL;

  cpt_tell_tab (self);
  if (section == NULL)
    return TRUE;
  if (is_new && klass->start != NULL)
    klass->start (section);
  if (slash != NULL && slash[1] != '\0' && klass->open != NULL)
    klass->open (section, slash + 1);
  else if (is_new && klass->open_home != NULL)
    klass->open_home (section);
  return TRUE;
}

gboolean
cpt_tab_open (CptTab *self, const char *location)
{
  g_autofree char *here = cpt_tab_dup_location (self);

  if (!go_to (self, location))
    return FALSE;
  if (here != NULL && !g_str_equal (here, location))
    g_queue_push_head (&self->history, g_steal_pointer (&here));
  if (self->history.length > HISTORY_LENGTH)
    g_free (g_queue_pop_tail (&self->history));
  g_signal_emit (self, changed_signal, 0);
  return TRUE;
}

gboolean
cpt_tab_can_go_back (CptTab *self)
{
  return self->history.length > 0 || find_way_back (self) != NULL;
}

void
cpt_tab_go_back (CptTab *self)
{
  CptSplit *split = find_way_back (self);
  g_autofree char *location = split == NULL ? g_queue_pop_head (&self->history) : NULL;

  if (split != NULL)
    cpt_split_turn_to (split, GTK_WIDGET (split));
  else if (location != NULL)
    go_to (self, location);
}

static gboolean
tell_cb (gpointer self)
{
  CPT_TAB (self)->telling_id = 0;
  g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_REMOVE;
}

static void
changed_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (CPT_TAB (widget)->telling_id == 0)
    CPT_TAB (widget)->telling_id = g_idle_add_full (G_PRIORITY_HIGH_IDLE, tell_cb, widget, NULL);
}

CptTab *
cpt_tab_new (CptDesk *desk)
{
  CptTab *self = g_object_new (CPT_TYPE_TAB, NULL);

  g_set_object (&self->desk, desk);
  return self;
}

static void
cpt_tab_dispose (GObject *object)
{
  G_OBJECT_CLASS (cpt_tab_parent_class)->dispose (object);
  g_clear_handle_id (&CPT_TAB (object)->telling_id, g_source_remove);
  g_queue_clear_full (&CPT_TAB (object)->history, g_free);
  g_clear_object (&CPT_TAB (object)->desk);
}

static void
cpt_tab_class_init (CptTabClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_tab_dispose;
  gtk_widget_class_install_action (GTK_WIDGET_CLASS (klass), "tab.changed", NULL, changed_action);
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_TAB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_tab_init (CptTab *self)
{
  self->sections =
      g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->sections));
}
