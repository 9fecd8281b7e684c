"""The EDS files: against the adapter, and against the vendor's."""
import struct

import pytest

from eip_eds import Eds
from eip_ifm import MODELS, configuration, keyfile
from eip_scanner import LIST_IDENTITY, Open, frame, key
from harness import ROOT, shared_file

CHANGE_OF_STATE = 1 << 17


def generated(gateway):
    return gateway.call("/connections/fieldbus-eip/geteds")["value"]


def shipped(profile):
    return (ROOT / f"eds/triwire-{profile}.eds").read_bytes().decode("ascii")


def key_fields(eds):
    return tuple(eds.device[name] for name in ("VendCode", "ProdType", "ProdCode", "MajRev",
                                               "MinRev"))


@pytest.mark.parametrize("profile", MODELS)
def test_the_shipped_file_is_current_and_all_that_it_offers_opens(start_gateway, connect, profile):
    gateway = start_gateway(keyfile(f"profile = {profile}"))
    assert shipped(profile) == generated(gateway), "run eds/generate.py"
    eds = Eds(shipped(profile))
    offers = eds.offers()
    assert len(offers) == 5
    assert offers["input only"].configuration == configuration(profile=profile)
    plc = connect(gateway)
    for name, offer in offers.items():
        connection = plc.open(Open(
            path=offer.path, prefix=key(*key_fields(eds)), configuration=offer.configuration,
            rpi=offer.rpi, output_size=offer.output_size or None, input_size=offer.input_size))
        assert len(connection.receive().data) == offer.input_size
        if name.startswith("exclusive"):
            connection.close()


def test_a_configured_identity_is_the_same_in_eds_and_discovery(start_gateway, connect):
    """An Omron PLC compares the two."""
    name = r'Line "3" \ $5;'
    gateway = start_gateway(keyfile("emulate = true", "revision = 1.6", "device-type = 43",
                                    "vendor-name = Acme", f"product-name = {name}"))
    eds = Eds(generated(gateway))
    listed = connect(gateway).exchange(frame(LIST_IDENTITY)).data
    assert key_fields(eds) == struct.unpack_from("<3H2B", listed, 24) == (322, 43, 1222, 1, 6)
    assert eds.device["ProdName"] == listed[39:-1].decode() == name
    assert eds.device["VendName"] == "Acme"


def test_sizes_offsets_and_defaults_are_the_vendor_s():
    theirs = Eds(shared_file("eds/ifm_IOL_Master_AL1322.eds").read_text("latin-1"))
    ours = Eds(shipped("ifm-al1222"))
    offers = ours.offers()
    for offer in offers.values():
        offer.masks = (offer.masks[0] & ~CHANGE_OF_STATE, offer.masks[1])
    assert offers == theirs.offers()
    assert ours.members("Assem199") == theirs.members("Assem199")
    for instance in (100, 101, 102, 150, 151):
        assert ours.members(f"Assem{instance}") == theirs.members(f"Assem{instance}")
