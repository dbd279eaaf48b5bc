/* One open profile: its secrets, its local data and its clients. Everything that belongs to a profile
 * hangs from here, so that switching leaves nothing behind.
 *
 * Signal "closing": stop timers and tidy up, under cpt_desk_hold() if that takes a call. */

#pragma once

#include "desk/cpt-addresses.h"
#include "net/cpt-client.h"
#include "net/cpt-listener.h"
#include "net/cpt-sandbox-process.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

#define CPT_TYPE_DESK (cpt_desk_get_type ())
G_DECLARE_FINAL_TYPE (CptDesk, cpt_desk, CPT, DESK, GObject)

/* Touches neither disk nor network. */
CptDesk *cpt_desk_new (CptProfile *profile);
CptDesk *cpt_desk_new_for_sandbox (CptSandboxProcess *sandbox);

/* For testing the connections of a profile that is not saved yet: its addresses are neither checked nor
 * remembered, so it must store nothing. */
CptDesk *cpt_desk_new_for_trial (CptProfile *profile);

/* Each getter returns (transfer none). */
CptProfile *cpt_desk_get_profile (CptDesk *self);
CptSecrets *cpt_desk_get_secrets (CptDesk *self);
CptJournal *cpt_desk_get_journal (CptDesk *self);
CptAddresses *cpt_desk_get_addresses (CptDesk *self);
CptLibrary *cpt_desk_get_library (CptDesk *self);
const char *cpt_desk_get_folder (CptDesk *self);

/* desk.db, for the calls of store/local. */
CptDb *cpt_desk_get_db (CptDesk *self);

/* For those of store/shared: the team's database, or on a lone desk desk.db again. */
CptDb *cpt_desk_get_shared_db (CptDesk *self);

/* Cancelled when the desk starts closing. */
GCancellable *cpt_desk_get_cancellable (CptDesk *self);

/* Returns: (nullable): NULL unless this is the embedded sandbox. */
CptSandboxProcess *cpt_desk_get_sandbox (CptDesk *self);

/* Whether its profile sets @service up. CPT_N_SERVICES stands for no service, which it always has. */
gboolean cpt_desk_has_service (CptDesk *self, CptServiceId service);

/* The service's own CptClient subclass. One that is not set up fails each call with CPT_ERROR_NOT_SET_UP. */
gpointer cpt_desk_get_client (CptDesk *self, CptServiceId service);

/* Returns: (transfer full): a GObject. It may keep @desk: parts are dropped once the desk has closed. */
typedef gpointer (*CptDeskPartMaker) (CptDesk *desk);

/* The desk's one object made by @make, such as its inbox. It is made on first use. */
gpointer cpt_desk_get_part (CptDesk *self, CptDeskPartMaker make);

/* Starts the listener on first use. A profile that has none gives NULL without an error. */
void cpt_desk_get_listener_async (CptDesk *self, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer none) (nullable) */
CptListener *cpt_desk_get_listener_finish (CptDesk *self, GAsyncResult *result, GError **error);

/* Closing waits until each hold is released. */
void cpt_desk_hold (CptDesk *self);
void cpt_desk_release (CptDesk *self);

/* Completes once the changes under way have their outcome and all is stored. It cannot fail. */
void cpt_desk_close_async (CptDesk *self, GAsyncReadyCallback callback, gpointer user_data);
void cpt_desk_close_finish (GAsyncResult *result);

/* Emits "news::@topic": this process has changed such records, which another tab may be showing. */
void cpt_desk_announce (CptDesk *self, const char *topic);

G_END_DECLS
