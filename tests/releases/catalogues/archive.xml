<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader><eadid>SAMPLE-EAD</eadid></eadheader>
  <archdesc level="fonds">
    <did><unitid>PA-1</unitid><unittitle>The sample shipyard</unittitle><unitdate>1900-1950</unitdate></did>
    <dsc>
      <c level="series">
        <did><unitid>PA-1/U</unitid><unittitle>Launchings</unittitle></did>
        <c level="item"><did><unitid>PA-1/U/1</unitid><unittitle>The first steamer</unittitle></did></c>
        <c level="item"><did><unittitle>A hull with no number</unittitle></did></c>
        <c level="item">
          <did><unitid>PA-1/U/3</unitid><unittitle>The slipway</unittitle></did>
          <accessrestrict><p>Gloves are handed out at the desk.</p></accessrestrict>
        </c>
      </c>
      <c level="series" audience="internal">
        <did><unitid>PA-1/P</unitid><unittitle>Staff files</unittitle></did>
        <c level="item"><did><unitid>PA-1/P/1</unitid><unittitle>An injured riveter</unittitle></did></c>
      </c>
    </dsc>
  </archdesc>
</ead>
