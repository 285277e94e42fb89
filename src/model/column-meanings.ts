/** What a column of an office's table can mean, with the headers that say so. The first in each language is its label. */
import type { Language } from "./language.js";

export type Headers = Record<Language, string[]>;

function headers(en: string, nl: string): Headers {
  return { en: en.split(", "), nl: nl.split(", ") };
}

/** Of two columns with one meaning, that whose header comes first here wins. */
export const ORDER_MEANINGS = {
  id: headers(
    "Order number, order id, order no, order nr, order, order reference, shipment, reference, ref",
    "Ordernummer, ordernr, opdrachtnummer, opdrachtnr, opdracht, zendingnummer, zending, bonnummer, bonnr, bon, pakbon, referentie, nummer, nr",
  ),
  kind: headers("Kind, order type, type, task, action", "Soort, ordertype, ordersoort, actie, activiteit"),
  status: headers("Status, order status", "Status, orderstatus"),
  name: headers(
    "Name, customer name, location name, company, company name, recipient, customer, client",
    "Naam, klantnaam, naam klant, bedrijfsnaam, bedrijf, ontvanger, relatienaam, klant, relatie, debiteur",
  ),
  address: headers(
    "Address, full address, street address, address line, location",
    "Adres, volledig adres, straat en huisnummer, straat huisnummer, straat en nr, adresregel, locatie",
  ),
  street: headers("Street, street name", "Straat, straatnaam"),
  house_number: headers("House number, house no, house nr, street number", "Huisnummer, huisnr, hnr"),
  addition: headers("Addition, suffix", "Toevoeging, toev, huisletter, huisnummertoevoeging, huisnr toevoeging"),
  postcode: headers("Postcode, postal code, zip, zip code", "Postcode, pc, plz"),
  town: headers("Town, city, place", "Plaats, woonplaats, plaatsnaam, stad, postcode en plaats, postcode plaats"),
  lat: headers("Latitude, gps lat", "Breedtegraad"),
  lon: headers("Longitude, long, lng, gps lon, gps long", "Lengtegraad"),
  x: headers("X, rd x, x rd, x coordinate", "X, x coordinaat"),
  y: headers("Y, rd y, y rd, y coordinate", "Y, y coordinaat"),
  coordinates: headers(
    "Coordinates, gps, lat lon, lat long, lat lng, lon lat, position",
    "Coördinaten, gps coordinaten, positie",
  ),
  date: headers(
    "Delivery date, planning date, due date, date, day",
    "Leverdatum, afleverdatum, bezorgdatum, losdatum, plandatum, ritdatum, uitvoerdatum, leverdag, datum, dag",
  ),
  window: headers(
    "Time window, window, time slot, slot, opening hours, delivery window, delivery time, time",
    "Tijdvenster, tijdsvenster, venster, venstertijd, venstertijden, tijdvak, tijdslot, openingstijden, levertijd, aflevertijd, bezorgtijd, tijd",
  ),
  window_start: headers(
    "From, earliest, start, start time, ready time, opens, open",
    "Van, vanaf, begintijd, starttijd, begin, vroegste, vroegst, tijd van, opening",
  ),
  window_end: headers(
    "Until, to, latest, end, end time, due time, closes, close, deadline",
    "Tot, eindtijd, eind, einde, uiterlijk, laatste, t/m, tijd tot, sluiting",
  ),
  delivery: headers(
    "Delivery, demand, load, quantity, qty, amount, size",
    "Levering, leveren, hoeveelheid, aantal, lading",
  ),
  pickup: headers("Pickup, return, returns", "Ophalen, retour, retouren"),
  service_minutes: headers(
    "Service minutes, service time, service, duration, stop time, unloading time",
    "Lostijd, servicetijd, service minuten, stoptijd, duur, laadtijd, laad lostijd, handelingstijd",
  ),
  setup_minutes: headers("Set-up minutes, setup time", "Insteltijd, opsteltijd"),
  release: headers("Release, release time", "Vrijgave, gereed om"),
  skills: headers("Skills, skill, requirements, required skills", "Vereisten, eisen, kenmerken, vaardigheden"),
  priority: headers("Priority, prio", "Prioriteit, voorrang"),
  skip_cost: headers("Skip cost", "Uitbesteedkosten"),
  may_split: headers("May split", "Splitsen, mag splitsen"),
  notes: headers(
    "Notes, note, remarks, remark, comments, comment, instructions",
    "Opmerking, opmerkingen, notitie, notities, instructie, instructies, bijzonderheden, toelichting",
  ),
  phone: headers("Phone, telephone, phone number, mobile", "Telefoon, telefoonnummer, tel, telnr, mobiel"),
  // Many exports have a plain "vehicle" or "sequence" from an earlier day, and those must not lock anything.
  locked_vehicle: headers(
    "Fixed vehicle, required vehicle, fixed driver",
    "Vast voertuig, vaste wagen, vaste auto, vaste chauffeur",
  ),
  locked_sequence: headers("Fixed sequence", "Vaste volgorde"),
  // A row with one of these is a shipment.
  pickup_name: headers("Pickup name, sender", "Laadnaam, afzender"),
  pickup_address: headers("Pickup address", "Laadadres"),
  pickup_street: headers("Pickup street", "Laadstraat"),
  pickup_house_number: headers("Pickup house number", "Laadhuisnummer"),
  pickup_postcode: headers("Pickup postcode", "Laadpostcode"),
  pickup_town: headers("Pickup town", "Laadplaats"),
  pickup_lat: headers("Pickup latitude", "Laden breedtegraad"),
  pickup_lon: headers("Pickup longitude", "Laden lengtegraad"),
  pickup_window: headers("Pickup window", "Laadvenster"),
  pickup_window_start: headers("Pickup from", "Laden van"),
  pickup_window_end: headers("Pickup until", "Laden tot"),
} satisfies Record<string, Headers>;

export const VEHICLE_MEANINGS = {
  vehicle: headers(
    "Vehicle, name, registration, licence plate, license plate, plate, vehicle id, id, driver",
    "Voertuig, kenteken, naam, wagen, wagennummer, auto, nummer, nr, chauffeur",
  ),
  vehicle_type: headers("Type, vehicle type, kind", "Type, voertuigtype, soort"),
  class: headers("Class, vehicle class", "Klasse, voertuigklasse"),
  count: headers("Count, number of vehicles", "Aantal, aantal voertuigen"),
  capacity: headers("Capacity, payload, max load", "Capaciteit, laadvermogen, laadruimte, inhoud"),
  depot: headers("Depot, start depot, home", "Depot, standplaats, startdepot, magazijn"),
  end_depot: headers("End depot", "Einddepot"),
  shift: headers("Shift, working hours", "Dienst, werktijd, werktijden"),
  shift_start: headers("From, start, start time, shift from", "Van, vanaf, begintijd, starttijd, begin, dienst van"),
  shift_end: headers("Until, to, end, end time, shift until", "Tot, eindtijd, eind, einde, dienst tot"),
  break_minutes: headers("Break minutes, break, lunch", "Pauze, pauzeduur, pauze minuten"),
  break_start: headers("Break from", "Pauze van, pauze vanaf"),
  break_end: headers("Break by, break until", "Pauze uiterlijk, pauze tot"),
  skills: headers("Skills, skill, equipment", "Kenmerken, uitrusting, vaardigheden"),
  max_trips: headers("Trips", "Ritten, max ritten, aantal ritten"),
  max_stops: headers("Most stops", "Max stops"),
  max_hours: headers("Most hours", "Max uren, max werktijd"),
  max_km: headers("Most km, range", "Max km, actieradius"),
  max_speed: headers("Top speed", "Max snelheid, maximumsnelheid"),
  height: headers("Height", "Hoogte"),
  width: headers("Width", "Breedte"),
  length: headers("Length", "Lengte"),
  weight: headers("Gross weight, vehicle weight, total weight", "Totaalgewicht, voertuiggewicht, gvw, massa"),
  axle_load: headers("Axle load", "Aslast"),
  driving_rules: headers("EU driving hours, driving hours", "Rijtijdenwet, rijtijden"),
  fixed_cost: headers("Fixed cost, cost per day", "Vaste kosten, kosten per dag"),
  cost_per_hour: headers("Cost per hour, hourly rate", "Kosten per uur, uurtarief"),
  cost_per_km: headers("Cost per km", "Kosten per km, kilometertarief"),
} satisfies Record<string, Headers>;

export type OrderMeaning = keyof typeof ORDER_MEANINGS;
export type VehicleMeaning = keyof typeof VEHICLE_MEANINGS;
export type Meaning = OrderMeaning | VehicleMeaning | "ignore";

export const SHEET_CONTENTS = ["orders", "depots", "vehicles"] as const;
export type SheetContent = (typeof SHEET_CONTENTS)[number];

export function meaningsOf(content: SheetContent): Partial<Record<Meaning, Headers>> {
  return content === "vehicles" ? VEHICLE_MEANINGS : ORDER_MEANINGS;
}

export const MEANINGS: Meaning[] = [
  ...new Set(["ignore", ...Object.keys(ORDER_MEANINGS), ...Object.keys(VEHICLE_MEANINGS)]),
] as Meaning[];

/** Those that several columns may have. */
export const REPEATABLE: Meaning[] = [
  ...(["delivery", "pickup", "capacity", "window", "window_start", "window_end"] as const),
  ...(["addition", "notes", "phone", "skills", "ignore"] as const),
];

export const LOADS: Meaning[] = ["delivery", "pickup", "capacity"];
