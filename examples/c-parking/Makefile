CFLAGS = --coverage -O0 -std=c11 -Wall -Wextra -Werror -Isrc

build/test_parking: build/clock.o build/tariff.o build/ticket.o build/test_parking.o
	$(CC) --coverage -o $@ $^

vpath %.c src test
build/%.o: %.c src/parking.h
	@mkdir -p build
	$(CC) $(CFLAGS) -c -o $@ $<
