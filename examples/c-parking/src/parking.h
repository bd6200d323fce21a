#ifndef PARKING_H
#define PARKING_H

enum { INVALID = -1, MINUTES_AN_HOUR = 60, MINUTES_A_DAY = 24 * MINUTES_AN_HOUR };

/* "08:30" as minutes since midnight. */
int parse_time(const char *text);

/* A stay ends within a day of its start. */
int minutes_between(int arrival, int departure);

int fee_in_cents(int minutes, int is_resident);

/* For a ticket such as "08:30-11:00", or "08:30-11:00 R" for a resident. */
int price_of_ticket(const char *ticket);

#endif
