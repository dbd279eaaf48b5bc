-- The address that each service's data came from.
CREATE TABLE service_addresses (
  service TEXT PRIMARY KEY,
  version INTEGER NOT NULL,
  url TEXT NOT NULL
);

-- Earlier addresses, in one spelling, with the name of the profile that their data was set aside in.
CREATE TABLE former_addresses (
  service TEXT NOT NULL REFERENCES service_addresses,
  address TEXT NOT NULL,
  profile_name TEXT NOT NULL,
  PRIMARY KEY (service, address)
);
