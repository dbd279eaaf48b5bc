#include "app/shell/cpt-sign-in.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "services/cpt-services.h"

typedef struct
{
  CptSecrets *secrets;
  const CptSecretInfo *secret;
  GtkEditable *entry;
  GtkCheckButton *remember;
} Prompt;

/* GTK 4.8 tells a password entry that it lost the focus even after the entry is gone. */
static void
drop_focus_cb (GtkWidget *entry, gpointer user_data)
{
  if (cpt_widget_holds_focus (entry))
    gtk_root_set_focus (gtk_widget_get_root (entry), NULL);
}

GtkWidget *
cpt_secret_row_new (const CptSecretInfo *secret, GtkEditable **entry)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  *entry = g_object_new (GTK_TYPE_PASSWORD_ENTRY, "show-peek-icon", TRUE, "activates-default", TRUE, NULL);
  g_signal_connect (*entry, "unmap", G_CALLBACK (drop_focus_cb), NULL);
  cpt_widget_set_name (*entry, _ (secret->label));
  gtk_box_append (GTK_BOX (row), cpt_label_new (_ (secret->label), "form-label"));
  gtk_box_append (GTK_BOX (row), GTK_WIDGET (*entry));
  if (secret->warning != NULL)
    {
      GtkWidget *bar = cpt_error_bar_new ();

      cpt_error_bar_show_warning (CPT_ERROR_BAR (bar), _ (secret->warning));
      gtk_box_append (GTK_BOX (row), bar);
    }
  return row;
}

static void
remembered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_secrets_remember_finish (result, &error))
    cpt_toast (widget, error->message);
}

void
cpt_sign_in_remember (gpointer widget, CptSecrets *secrets, const CptSecretInfo *secret)
{
  cpt_secrets_remember_async (secrets, secret, remembered_cb, g_object_ref (widget));
}

static void
answered_cb (GObject *window, GAsyncResult *result, gpointer user_data)
{
  g_autofree Prompt *prompt = user_data;
  g_autofree char *typed = g_strstrip (g_strdup (gtk_editable_get_text (prompt->entry)));

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || *typed == '\0')
    cpt_secrets_decline (prompt->secrets, prompt->secret);
  else
    {
      cpt_secrets_provide (prompt->secrets, prompt->secret, typed);
      if (gtk_check_button_get_active (prompt->remember))
        cpt_sign_in_remember (window, prompt->secrets, prompt->secret);
    }
  g_object_unref (prompt->secrets);
  g_object_unref (prompt->entry);
  g_object_unref (prompt->remember);
}

static void
needed_cb (CptWindow *window, const CptSecretInfo *secret, gboolean was_refused, CptSecrets *secrets)
{
  Prompt *prompt = g_new (Prompt, 1);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 10);
  g_autofree char *heading = g_strdup_printf (_ ("Sign in: %s"), cpt_service_get_label (secret->service));
  const CptQuestion question = {
    .heading = heading,
    .body =
        was_refused
            ? _ ("The service refused the sign-in. Check what you type: repeated failures can lock you out.")
            : NULL,
    .accept = _ ("_Sign in"),
    .enter_accepts = TRUE,
    .profile = cpt_desk_get_profile (cpt_window_get_desk (window)),
    .extra = box,
  };

  *prompt = (Prompt){ g_object_ref (secrets), secret, NULL,
                      GTK_CHECK_BUTTON (gtk_check_button_new_with_label (_ ("Remember in the keyring"))) };
  gtk_check_button_set_active (prompt->remember, TRUE);
  gtk_box_append (GTK_BOX (box), cpt_secret_row_new (secret, &prompt->entry));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (g_object_ref (prompt->remember)));
  g_object_ref (prompt->entry);
  cpt_ask_async (window, &question, answered_cb, prompt);
  gtk_widget_grab_focus (GTK_WIDGET (prompt->entry));
}

void
cpt_sign_in_attach (CptWindow *window, CptDesk *desk)
{
  g_signal_connect_object (cpt_desk_get_secrets (desk), "needed", G_CALLBACK (needed_cb), window,
                           G_CONNECT_SWAPPED);
}
