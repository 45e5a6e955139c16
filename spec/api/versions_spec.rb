# frozen_string_literal: true

require "namespaced/gem"

RSpec.describe "The core's versions and requirements" do
  let(:random) { Random.new(20_261_220) }
  let(:native) { Namespaced::Gem::Native }

  let(:versions) do
    fixed = %w[0 1 1.0 1.0.0 1.0.a9 1.0.a10 1.a 1.0.A 3 3.5 3.5.0 3.5.9 3.6 3.6.a 4 4.0.0.rc1 1.0-1 1.0.0-rc.1 01.002
               18446744073709551615 18446744073709551616 1.99999999999999999999999 1.100000000000000000000000]
    fixed + Array.new(200) { random_version }
  end

  # RubyGems' own releases disagree on a zero between two letters, so there is none.
  def random_version
    numbers = Array.new(random.rand(1..4)) { [0, 0, 1, 2, 3, 9, 10, random.rand(10**25)].sample(random:) }
    suffix = ["", "", "", ".a", ".b2", ".rc.1", ".pre.0", "-x", ".A10", ".a.b"].sample(random:)
    "#{numbers.join(".")}#{suffix}"
  end

  it "order as Gem::Version does" do
    wrong = versions.product(versions).reject do |left, right|
      native.compare_versions(left, right) == (Gem::Version.new(left) <=> Gem::Version.new(right))
    end
    expect(wrong.first(5)).to be_empty
  end

  it "match as Gem::Requirement does" do
    requirements = %w[= != > < >= <= ~>].product(versions.first(80)).map { |pair| pair.join(" ") }
    wrong = requirements.product(versions).reject do |requirement, version|
      native.satisfied?(requirement,
                        version) == Gem::Requirement.new(requirement).satisfied_by?(Gem::Version.new(version))
    end
    expect(wrong.first(5)).to be_empty
  end
end
