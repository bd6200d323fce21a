package meetings;

public record Room(String name, int seats, Diary diary) {
    public Room(String name, int seats) {
        this(name, seats, new Diary(name));
    }
}
