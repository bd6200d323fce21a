package meetings;

public record Meeting(Room room, Slot slot) {
    @Override
    public String toString() {
        return slot + " in " + room.name();
    }
}
