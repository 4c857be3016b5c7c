<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader><eadid>SAMPLE-FAMILY</eadid></eadheader>
  <archdesc level="fonds">
    <did><unitid>PA-2</unitid><unittitle>The sample family</unittitle></did>
    <dsc>
      <c level="series">
        <did><unittitle>Albums</unittitle></did>
        <c level="item"><did><unittitle>A picnic by the river</unittitle></did></c>
        <c level="item"><did><unittitle>Aunt Hidden at the sanatorium</unittitle></did></c>
        <c level="item"><did><unittitle>Uncle Forgotten in the garden</unittitle></did></c>
      </c>
    </dsc>
  </archdesc>
</ead>
