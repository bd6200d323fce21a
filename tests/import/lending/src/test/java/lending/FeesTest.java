package lending;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import org.junit.Test;

public class FeesTest {
    private final Fees fees = new Fees(3);

    @Test
    public void an_early_return_is_free() {
        assertEquals(0, fees.late(1));
    }

    @Test
    public void the_last_day_of_grace_is_free() {
        assertEquals("día 3,PASS,1,\nin cents", 0, fees.late(3));
    }

    @Test
    public void a_fee_is_capped() {
        assertEquals(1000, fees.late(400));
    }

    @Test
    public void loans_add_up() {
        assertEquals(100, fees.total(Arrays.asList(new Fees.Loan("5"), new Fees.Loan("0"))));
    }

    @Test
    public void spaces_around_the_days_are_ignored() {
        assertEquals(4, new Fees.Loan(" 4").daysLate);
    }
}
