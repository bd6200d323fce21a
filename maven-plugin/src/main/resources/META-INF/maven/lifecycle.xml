<?xml version="1.0" encoding="UTF-8"?>
<!-- The rank goal starts only once the code has compiled, so the old report has to go before that. -->
<lifecycles>
  <lifecycle>
    <id>deeprl4fl</id>
    <phases>
      <phase>
        <id>validate</id>
        <executions>
          <execution>
            <goals>
              <goal>clean</goal>
            </goals>
          </execution>
        </executions>
      </phase>
    </phases>
  </lifecycle>
</lifecycles>
