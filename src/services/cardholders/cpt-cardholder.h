#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Of a card, a photo, or a side of an association. */
typedef enum
{
  CPT_ACTIVITY_ACTIVE,
  CPT_ACTIVITY_INACTIVE,
  CPT_ACTIVITY_OTHER, /* a word that this release does not know */
  CPT_ACTIVITY_UNSET,
} CptActivity;

extern const CptChoice cpt_activity_choices[];

/* Whoever runs a card programme. */
#define CPT_TYPE_ISSUER (cpt_issuer_get_type ())
CPT_DECLARE_RECORD (CptIssuer, cpt_issuer, ISSUER)

/* An issuer's logo and accent colour; "accent" is "#rrggbb" or not set. */
#define CPT_TYPE_ISSUER_ASSETS (cpt_issuer_assets_get_type ())
CPT_DECLARE_RECORD (CptIssuerAssets, cpt_issuer_assets, ISSUER_ASSETS)

#define CPT_TYPE_CARDHOLDER (cpt_cardholder_get_type ())
CPT_DECLARE_RECORD (CptCardholder, cpt_cardholder, CARDHOLDER)

/* The customer whom the user context names, as the service knows them. */
#define CPT_TYPE_SIGNED_ON_USER (cpt_signed_on_user_get_type ())
CPT_DECLARE_RECORD (CptSignedOnUser, cpt_signed_on_user, SIGNED_ON_USER)

/* The addresses of a picture of a holder, or of the signed-on user. */
#define CPT_TYPE_PHOTO (cpt_photo_get_type ())
CPT_DECLARE_RECORD (CptPhoto, cpt_photo, PHOTO)

/* Returns: (transfer full) (nullable): the first of @photos that is not inactive. */
CptPhoto *cpt_photo_pick (GListModel *photos);

/* Returns: (nullable): the address that best suits a portrait. */
const char *cpt_photo_get_url (CptPhoto *self);

/* Computes "name" from "given-name" and "family-name". Returns: (transfer full) (nullable) */
char *cpt_cardholder_compute_name (CptRecord *record);

G_END_DECLS
