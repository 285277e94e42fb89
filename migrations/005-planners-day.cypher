// Format 2 goes on: addresses, fleets, the meanings of columns, and what drivers are given and report.
// src/store/plan-origins.ts gives older plans their date and kind.
CREATE CONSTRAINT address_list_name IF NOT EXISTS FOR (list:AddressList) REQUIRE list.name IS UNIQUE;
CREATE CONSTRAINT address_page_key IF NOT EXISTS FOR (page:AddressPage) REQUIRE page.key IS UNIQUE;
CREATE CONSTRAINT address_correction_key IF NOT EXISTS FOR (correction:AddressCorrection) REQUIRE correction.key IS UNIQUE;
CREATE CONSTRAINT fleet_name IF NOT EXISTS FOR (fleet:Fleet) REQUIRE fleet.name IS UNIQUE;
CREATE CONSTRAINT layout_key IF NOT EXISTS FOR (layout:ColumnLayout) REQUIRE layout.key IS UNIQUE;
CREATE CONSTRAINT dispatch_day IF NOT EXISTS FOR (dispatch:Dispatch) REQUIRE dispatch.day IS UNIQUE;
CREATE CONSTRAINT driver_token IF NOT EXISTS FOR (driver:Driver) REQUIRE driver.token IS UNIQUE;
CREATE INDEX plan_parent IF NOT EXISTS FOR (plan:Plan) ON (plan.parent);
CALL db.awaitIndexes();
