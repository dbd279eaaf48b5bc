#include "services/cardholders/cpt-cardholders-descriptor.h"

#include <glib/gi18n.h>

#include "services/cardholders/cpt-cardholders-data.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cardholders/cpt-cardholders-sources.h"

static const CptField keys[] = {
  { .name = "user-context-id",
    .label = N_ ("Customer you act for by default"),
    .hint = N_ ("Their number at the cardholders service. You see only the cardholders that they may see.") },
  { NULL },
};

const CptSecretInfo cpt_cardholders_token = { "cardholders-token", CPT_SERVICE_CARDHOLDERS,
                                              N_ ("Access token") };

static const CptSecretInfo *const secrets[] = { &cpt_cardholders_token, NULL };

static const CptAction actions[] = {
  { "association-add", N_ ("Association with a cardholder") },
  { "association-update", N_ ("Change to an association") },
  { "association-remove", N_ ("Removal of an association") },
  { "card-activate", N_ ("Card activation") },
  { "card-deactivate", N_ ("Blocking of a card") },
  { "card-reveal", N_ ("Display of a card number") },
  { "saved-card-add", N_ ("Addition of a payment card") },
  { "saved-card-update", N_ ("Change to a payment card") },
  { "saved-card-delete", N_ ("Deletion of a payment card") },
  { "funding", N_ ("Account funding") },
  { "own-profile-update", N_ ("Change to the signed-on user") },
  { "own-image-replace", N_ ("Replacement of a photo") },
  { "own-image-delete", N_ ("Deletion of a photo") },
  { NULL },
};

const CptServiceDescriptor cpt_cardholders_descriptor = {
  .info.name = "cardholders",
  .info.title = N_ ("Cardholders"),
  .info.url_hint = N_ ("Ends with /user/v1"),
  .info.keys = keys,
  .info.secrets = secrets,
  .get_client_type = cpt_cardholders_service_get_type,
  .data = &cpt_cardholders_data,
  .actions = actions,
  .get_record_type = cpt_cardholders_get_record_type,
  .locate_target = cpt_locate_target_by_id,
  .search_sources = cpt_cardholders_search_sources,
};
