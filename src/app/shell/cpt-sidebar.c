#include "app/shell/cpt-sidebar.h"

#include <glib/gi18n.h>

#include "app/shell/cpt-profile-actions.h"
#include "app/shell/cpt-sections.h"
#include "app/team/cpt-member-button.h"
#include "app/widgets/cpt-list-keys.h"
#include "app/widgets/cpt-widgets.h"

#define SPACING 10

struct _CptSidebar
{
  GtkBox parent_instance;
  GtkMenuButton *profile_button;
  GtkWidget *profile_words;
  CptDetail *profile;
  GtkWidget *no_profile;
  CptMemberButton *member;
  GtkListBox *rows;
};

G_DEFINE_FINAL_TYPE (CptSidebar, cpt_sidebar, GTK_TYPE_BOX)

/* Returns: (nullable) */
static GtkListBoxRow *
find_row (CptSidebar *self, const CptSectionInfo *info)
{
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    if (g_object_get_data (G_OBJECT (row), "info") == info)
      return GTK_LIST_BOX_ROW (row);
  return NULL;
}

void
cpt_sidebar_select (CptSidebar *self, const CptSectionInfo *info)
{
  gtk_list_box_select_row (self->rows, find_row (self, info));
}

void
cpt_sidebar_set_badge (CptSidebar *self, const CptSectionInfo *info, guint count)
{
  GtkListBoxRow *row = find_row (self, info);
  g_autofree char *text = count > 0 ? cpt_format_count (count) : NULL;

  cpt_label_show (gtk_widget_get_last_child (gtk_list_box_row_get_child (row)), text);
}

void
cpt_sidebar_set_desk (CptSidebar *self, CptDesk *desk)
{
  CptProfile *profile = desk != NULL ? cpt_desk_get_profile (desk) : NULL;

  cpt_member_button_set_desk (self->member, desk);
  cpt_detail_set_record (self->profile, profile);
  gtk_widget_set_visible (GTK_WIDGET (self->profile), profile != NULL);
  gtk_widget_set_visible (self->no_profile, profile == NULL);
  for (const CptSectionInfo *const *info = cpt_sections_list (); *info != NULL; info++)
    {
      GtkListBoxRow *row = find_row (self, *info);

      gtk_widget_set_visible (GTK_WIDGET (row), profile != NULL || *info == &cpt_statements_section_info);
      cpt_sidebar_set_badge (self, *info, 0);
    }
}

static void
row_activated_cb (CptSidebar *self, GObject *row)
{
  const CptSectionInfo *info = g_object_get_data (row, "info");

  cpt_open (self, info->name, NULL);
}

static void
add_row (CptSidebar *self, const CptSectionInfo *info)
{
  g_autofree char *icon = cpt_location_dup_icon_name (info->name);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  GtkWidget *badge = g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  cpt_pill_set_tone (badge, CPT_TONE_WARNING);
  cpt_widget_set_name (row, cpt_translate (info->label));
  gtk_box_append (GTK_BOX (box), gtk_image_new_from_icon_name (icon));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", cpt_translate (info->label), "xalign", 0.0F,
                                "hexpand", TRUE, "wrap", TRUE, "max-width-chars", 1, NULL));
  gtk_box_append (GTK_BOX (box), badge);
  g_object_set_data (G_OBJECT (row), "info", (gpointer) info);
  cpt_link_set_location (row, info->name);
  gtk_list_box_append (self->rows, row);
}

static void
fill_menu_cb (GtkMenuButton *button, gpointer user_data)
{
  g_autoptr (GMenuModel) menu = cpt_profile_actions_make_menu ();

  gtk_menu_button_set_menu_model (button, menu);
}

/* Icons alone, each with its count underneath. */
static void
cpt_sidebar_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  CptSidebar *self = CPT_SIDEBAR (object);
  gboolean is_compact = g_value_get_boolean (value);

  cpt_widget_set_class (self, "compact", is_compact);
  gtk_widget_set_visible (self->profile_words, !is_compact);
  cpt_member_button_set_compact (self->member, is_compact);
  for (const CptSectionInfo *const *info = cpt_sections_list (); *info != NULL; info++)
    {
      GtkListBoxRow *row = find_row (self, *info);
      GtkWidget *box = gtk_list_box_row_get_child (row);

      g_object_set (box, "orientation", is_compact ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL,
                    "spacing", is_compact ? 2 : SPACING, "valign", GTK_ALIGN_CENTER, NULL);
      gtk_widget_set_visible (gtk_widget_get_next_sibling (gtk_widget_get_first_child (box)), !is_compact);
      gtk_widget_set_tooltip_text (GTK_WIDGET (row), is_compact ? cpt_translate ((*info)->label) : NULL);
    }
}

static void
cpt_sidebar_class_init (CptSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->set_property = cpt_sidebar_set_property;
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1,
                                   g_param_spec_boolean ("compact", NULL, NULL, FALSE, CPT_PARAM_SETTING));
  g_type_ensure (CPT_TYPE_MEMBER_BUTTON);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("shell/sidebar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSidebar, profile_button);
  gtk_widget_class_bind_template_child (widget_class, CptSidebar, profile_words);
  gtk_widget_class_bind_template_child (widget_class, CptSidebar, profile);
  gtk_widget_class_bind_template_child (widget_class, CptSidebar, no_profile);
  gtk_widget_class_bind_template_child (widget_class, CptSidebar, member);
  gtk_widget_class_bind_template_child (widget_class, CptSidebar, rows);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
}

static void
cpt_sidebar_init (CptSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_list_make_one_stop (GTK_WIDGET (self->rows));
  gtk_menu_button_set_create_popup_func (self->profile_button, fill_menu_cb, NULL, NULL);
  for (const CptSectionInfo *const *info = cpt_sections_list (); *info != NULL; info++)
    add_row (self, *info);
}
