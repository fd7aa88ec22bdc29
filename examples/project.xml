<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<!-- A synthetic order, in the form that MS Project saves. -->
<Project xmlns="http://schemas.microsoft.com/project">
  <SaveVersion>12</SaveVersion>
  <Name>T-9.xml</Name>
  <Title>Turbine für Werk 2</Title>
  <StartDate>2027-01-04T08:00:00</StartDate>
  <CurrencyCode>USD</CurrencyCode>
  <CalendarUID>1</CalendarUID>
  <StatusDate>2027-01-05T12:00:00</StatusDate>
  <Calendars>
    <Calendar>
      <UID>1</UID><Name>Standard</Name><IsBaseCalendar>1</IsBaseCalendar>
      <WeekDays>
        <WeekDay>
          <DayType>6</DayType><DayWorking>1</DayWorking>
          <WorkingTimes><WorkingTime><FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime></WorkingTime></WorkingTimes>
        </WeekDay>
      </WeekDays>
      <Exceptions>
        <Exception>
          <TimePeriod><FromDate>2027-01-06T00:00:00</FromDate><ToDate>2029-01-06T23:59:00</ToDate></TimePeriod>
          <Name>Epiphany</Name><Type>2</Type><Month>0</Month><MonthDay>6</MonthDay><DayWorking>0</DayWorking>
        </Exception>
      </Exceptions>
    </Calendar>
  </Calendars>
  <Tasks>
    <Task><UID>1</UID><ID>1</ID><Name>Foundation</Name><OutlineLevel>1</OutlineLevel><Summary>1</Summary></Task>
    <Task>
      <UID>2</UID><ID>2</ID><Name>Set the sole plates</Name><OutlineLevel>2</OutlineLevel><Duration>PT8H0M0S</Duration>
      <PercentComplete>100</PercentComplete><ActualStart>2027-01-04T08:00:00</ActualStart><ActualFinish>2027-01-04T17:00:00</ActualFinish>
    </Task>
    <Task>
      <UID>3</UID><ID>3</ID><Name>Grout</Name><OutlineLevel>2</OutlineLevel><Duration>PT12H0M0S</Duration>
      <PercentComplete>33</PercentComplete><ActualStart>2027-01-05T08:00:00</ActualStart><RemainingDuration>PT8H0M0S</RemainingDuration>
      <PredecessorLink><PredecessorUID>2</PredecessorUID><Type>1</Type></PredecessorLink>
    </Task>
    <Task>
      <UID>4</UID><ID>4</ID><Name>Anneal the pipes</Name><OutlineLevel>1</OutlineLevel>
      <Duration>PT20H0M0S</Duration><DurationFormat>6</DurationFormat>
      <ConstraintType>4</ConstraintType><ConstraintDate>2027-01-07T10:00:00</ConstraintDate>
    </Task>
    <Task>
      <UID>5</UID><ID>5</ID><Name>Align the casing</Name><OutlineLevel>1</OutlineLevel><Duration>PT16H0M0S</Duration>
      <PredecessorLink><PredecessorUID>1</PredecessorUID><Type>1</Type><LinkLag>28800</LinkLag><LagFormat>8</LagFormat></PredecessorLink>
    </Task>
    <Task>
      <UID>6</UID><ID>6</ID><Name>Fit the pipes</Name><OutlineLevel>1</OutlineLevel><Duration>PT12H0M0S</Duration>
      <PredecessorLink><PredecessorUID>4</PredecessorUID><Type>1</Type></PredecessorLink>
      <PredecessorLink><PredecessorUID>5</PredecessorUID><Type>3</Type><LinkLag>50</LinkLag><LagFormat>19</LagFormat></PredecessorLink>
    </Task>
    <Task>
      <UID>7</UID><ID>7</ID><Name>Ready to ship</Name><OutlineLevel>1</OutlineLevel><Duration>PT0H0M0S</Duration><Milestone>1</Milestone>
      <Deadline>2027-01-15T12:00:00</Deadline>
      <PredecessorLink><PredecessorUID>5</PredecessorUID><Type>1</Type></PredecessorLink>
      <PredecessorLink><PredecessorUID>6</PredecessorUID><Type>1</Type></PredecessorLink>
    </Task>
  </Tasks>
  <Resources>
    <Resource><UID>1</UID><Name>junior</Name><Type>1</Type><MaxUnits>3</MaxUnits></Resource>
    <Resource><UID>2</UID><Name>senior</Name><Type>1</Type><MaxUnits>1</MaxUnits></Resource>
    <Resource><UID>3</UID><Name>furnace</Name><Type>1</Type><MaxUnits>1</MaxUnits></Resource>
  </Resources>
  <Assignments>
    <Assignment><UID>1</UID><TaskUID>2</TaskUID><ResourceUID>2</ResourceUID><Units>1</Units></Assignment>
    <Assignment><UID>2</UID><TaskUID>3</TaskUID><ResourceUID>1</ResourceUID><Units>2</Units></Assignment>
    <Assignment><UID>3</UID><TaskUID>4</TaskUID><ResourceUID>3</ResourceUID><Units>1</Units></Assignment>
    <Assignment><UID>4</UID><TaskUID>5</TaskUID><ResourceUID>1</ResourceUID><Units>1</Units></Assignment>
    <Assignment><UID>5</UID><TaskUID>5</TaskUID><ResourceUID>2</ResourceUID><Units>1</Units></Assignment>
    <Assignment><UID>6</UID><TaskUID>6</TaskUID><ResourceUID>1</ResourceUID><Units>2</Units></Assignment>
  </Assignments>
</Project>
