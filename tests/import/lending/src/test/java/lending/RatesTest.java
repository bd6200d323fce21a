package lending;

import static org.junit.Assert.assertEquals;

import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** The rows' names hold the separators of GZoltar's and PIT's files. */
@RunWith(Parameterized.class)
public class RatesTest {
    @Parameterized.Parameter(0)
    public int days;

    @Parameterized.Parameter(1)
    public int cents;

    @Parameterized.Parameters(name = "{0} días, at 10|{1}")
    public static Object[][] rows() {
        return new Object[][] {{2, 0}, {7, 70}};
    }

    @Test
    public void charges() {
        assertEquals(cents, new Fees(3).late(days, 10));
    }
}
